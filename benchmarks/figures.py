"""What a measurement gives, and a fair way to time alternatives."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass
class Figure:
    """Each repeat's value, and the limit for their median."""

    label: str
    samples: list[float]
    target: float | None = None
    unit: str = "ms"

    def met(self) -> bool:
        return self.target is None or statistics.median(self.samples) < self.target

    def __str__(self) -> str:
        line = f"{self.label:<58} {statistics.median(self.samples):8.2f} {self.unit:<5}"
        if len(self.samples) >= 20:
            line += f"  p95 {statistics.quantiles(self.samples, n=20)[-1]:.2f}"
        elif len(self.samples) > 1:
            line += f"  from {min(self.samples):.2f} to {max(self.samples):.2f}"
        if self.target is not None:
            line += f"  target under {self.target:g}: {'met' if self.met() else 'MISSED'}"
        return line.rstrip()


def ratios(dividends: list[float], divisors: list[float]) -> list[float]:
    return [a / b for a, b in zip(dividends, divisors, strict=True)]


def since(started: float) -> float:
    """Milliseconds since a reading of time.perf_counter."""
    return 1000 * (time.perf_counter() - started)


def timed(action: Callable[[], object]) -> Callable[[], float]:
    def trial() -> float:
        started = time.perf_counter()
        action()
        return since(started)

    return trial


def take_turns(*trials: Callable[[], float], warm_up: int, repeats: int) -> list[list[float]]:
    """Runs the trials in turn, so that whatever else the machine does slows them alike."""
    samples: list[list[float]] = [[] for _ in trials]
    for _ in range(warm_up + repeats):
        for trial, values in zip(trials, samples, strict=True):
            values.append(trial())
    return [values[warm_up:] for values in samples]

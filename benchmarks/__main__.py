"""Starts Quarterdeck on temporary folders and measures it from outside. See docs/performance.md."""

import argparse
import os
import resource
import sys
from collections.abc import Callable

from benchmarks.cell import cell
from benchmarks.figures import Figure
from benchmarks.growth import messages, sessions
from benchmarks.page import page
from benchmarks.process import processor_ticks
from benchmarks.relay import agents, first_token
from benchmarks.research import research
from benchmarks.soak import soak
from benchmarks.start import start
from benchmarks.streams import crowd, streams

MEASUREMENTS: dict[str, Callable[[], list[Figure]]] = {
    "first-token": first_token,
    "streams": streams,
    "crowd": crowd,
    "agents": agents,
    "start": start,
    "sessions": sessions,
    "messages": messages,
    "cell": cell,
    "research": research,
    "page": page,
    "soak": soak,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./bench", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(MEASUREMENTS)}; default all")
    names = parser.parse_args().names or list(MEASUREMENTS)
    if unknown := [name for name in names if name not in MEASUREMENTS]:
        parser.error(f"there is no measurement {unknown[0]}")
    if sys.platform != "linux":
        parser.error("the measurements need Linux")
    # A thousand streams need more files than the usual soft limit.
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    all_met = True
    for name in names:
        print(f"{name}: {os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f}", flush=True)
        before = processor_ticks()
        for figure in MEASUREMENTS[name]():
            print(f"  {figure}")
            all_met &= figure.met()
        ticks, stolen = (now - then for now, then in zip(processor_ticks(), before, strict=True))
        print(f"  The host took {stolen / ticks:.0%} of the processor time.", flush=True)
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())

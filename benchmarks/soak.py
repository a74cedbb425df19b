"""Ten minutes of launches, stops and dropped readers, and what the server holds in between."""

import random
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from itertools import islice

from benchmarks.figures import Figure
from benchmarks.model import scripted_model
from benchmarks.server import HOST, Client, await_end, started_server

ROUNDS = 5
ROUND_SECONDS = 120
USERS = 4
# A reader that has left is noticed at the second heartbeat after it.
REST_SECONDS = 25


def visit(client: Client, chance: random.Random) -> Counter[str]:
    with_code, stopped = chance.random() < 0.15, chance.random() < 0.4
    session = client.new_session()
    run = client.say(session, f"launch web web {'code' if with_code else 'web'}\ncell stream 40")
    for _ in range(2):
        with client.following(session) as dropped:
            list(islice(dropped, chance.randrange(6)))
    if stopped:
        time.sleep(chance.random() * (2 if with_code else 0.8))
        client.call("POST", f"{session}/tabs/main/stop")
    with client.following(session) as events:
        await_end(events, run, ("completed", "aborted") if stopped else ("completed",))
    # A kept session rightly keeps its kernel for a while, which would hide a lost one.
    if with_code or chance.random() < 0.5:
        client.call("DELETE", f"{session}?permanent=true")
    return Counter(launches=3, with_code=with_code, stops=stopped, dropped_readers=3)


def work(port: int, deadline: float, seed: int) -> Counter[str]:
    done: Counter[str] = Counter()
    chance = random.Random(seed)
    with closing(Client(port)) as client:
        while time.monotonic() < deadline:
            done += visit(client, chance)
    return done


def soak() -> list[Figure]:
    done: Counter[str] = Counter()
    readings = []
    with scripted_model() as port, started_server() as server, ThreadPoolExecutor(USERS) as pool:
        server.use_model(f"http://{HOST}:{port}")
        for number in range(ROUNDS):
            user = partial(work, server.port, time.monotonic() + ROUND_SECONDS)
            done = sum(pool.map(user, range(number * USERS, (number + 1) * USERS)), done)
            time.sleep(REST_SECONDS)
            held = server.process
            readings.append(
                (held.live_heap_mb(), held.threads(), held.file_handles(), held.children())
            )
            print(f"  Round {number + 1} of {ROUNDS}: {dict(done)}", file=sys.stderr)
    heap, threads, handles, sandboxes = zip(*readings, strict=True)
    return [
        growth("Live heap", heap, 5, "MB"),
        growth("Threads", threads, 10),
        growth("File handles", handles, 10),
        Figure("Sandboxes left", [max(sandboxes)], target=1, unit=""),
    ]


def growth(name: str, readings: tuple[float, ...], target: float, unit: str = "") -> Figure:
    """Pools and caches fill in the first round, so growth counts from its end."""
    shown = ", ".join(f"{reading:.{1 if unit else 0}f}" for reading in readings)
    return Figure(f"{name} ({shown}) grew by", [readings[-1] - readings[0]], target, unit)

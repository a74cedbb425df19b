"""A trivial cell in a warm kernel, beside a trivial request."""

import sys

from benchmarks.figures import Figure, take_turns, timed
from benchmarks.server import started_server


def cell() -> list[Figure]:
    with started_server() as server:
        session = server.new_session("code")

        def execute() -> None:
            result = server.call("POST", f"{session}/kernel/execute", {"code": "1 + 1"})
            if result["stdout"] != "2\n":
                sys.exit(f"The cell gave {result}")

        health, cells = take_turns(
            timed(lambda: server.call("GET", "/health")), timed(execute), warm_up=100, repeats=500
        )
    return [Figure("GET /health", health), Figure("A warm cell, 1 + 1", cells, target=20)]

"""What the server costs before it has any work."""

import time

from benchmarks.figures import Figure, since
from benchmarks.model import scripted_model
from benchmarks.server import HOST, started_server

IDLE_SECONDS = 10


def start() -> list[Figure]:
    waits, first_answers, fresh, used = [], [], [], []
    with scripted_model() as port, started_server() as server:
        server.use_model(f"http://{HOST}:{port}")
        for _ in range(5):
            server.stop()
            started = time.perf_counter()
            server.start()
            waits.append(since(started))
            time.sleep(IDLE_SECONDS)
            fresh.append(server.process.resident_mb())
            started = time.perf_counter()
            server.call("POST", "/api/chat", {"instruction": "Hello"})
            first_answers.append(since(started))
        for _ in range(20):
            server.call("POST", "/api/chat", {"instruction": "launch web web web\nstream 10"})
        time.sleep(IDLE_SECONDS)
        used.append(server.process.resident_mb())
    return [
        Figure("From ./run to ready", waits, target=3000),
        Figure("The first answer after it", first_answers),
        Figure("Resident memory, idle since the start", fresh, target=300, unit="MB"),
        Figure("Resident memory, idle after 20 runs of 3 agents", used, target=300, unit="MB"),
    ]

"""A server of the benchmark's own, started by ./run on a temporary folder."""

import http.client
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from benchmarks.process import JavaProcess

HOST = "127.0.0.1"
ROOT = Path(__file__).resolve().parent.parent
START_SECONDS = 900  # The first start builds the project.
# Without the user's keys, endpoints and flags, the server calls nothing but the benchmark.
PRIVATE = ("LLM_", "_API_KEY", "_TOKEN", "_BUCKET", "QUARTERDECK_", "OTEL_")


class Client:
    """One connection, kept open."""

    def __init__(self, port: int) -> None:
        self.port = port
        self.connection = http.client.HTTPConnection(HOST, port, timeout=START_SECONDS)

    def fetch(self, method: str, path: str, body: object = None) -> bytes:
        content = None if body is None else json.dumps(body).encode()
        self.connection.request(method, path, content, {"Content-Type": "application/json"})
        reply = self.connection.getresponse()
        text = reply.read()
        if reply.status >= 300:
            sys.exit(f"{method} {path} gave {reply.status}: {text.decode()}")
        return text

    def call(self, method: str, path: str, body: object = None) -> Any:
        return json.loads(self.fetch(method, path, body) or "null")

    def new_session(self, agent: str = "command") -> str:
        """Returns the session's path."""
        return f"/api/sessions/{self.call('POST', '/api/sessions', {'agent_type': agent})['id']}"

    def say(self, session: str, message: str) -> str:
        """Returns the run's id, without waiting for it."""
        return str(self.call("POST", f"{session}/tabs/main/messages", {"message": message})["run"])

    @contextmanager
    def following(self, session: str, query: str = "") -> Iterator[Iterator[Any]]:
        """The session's events, on a connection of their own."""
        with closing(http.client.HTTPConnection(HOST, self.port, timeout=120)) as stream:
            stream.request("GET", f"{session}/events?debug=brief&{query}")
            with stream.getresponse() as lines:
                yield (json.loads(line[5:]) for line in lines if line[:5] == b"data:")

    def close(self) -> None:
        self.connection.close()


def await_end(events: Iterator[Any], run: str, statuses: tuple[str, ...] = ("completed",)) -> None:
    error = None
    for event in events:
        if event["type"] == "error":
            error = event["content"]
        if event["type"] == "done" and event["run"] == run and event["status"] in statuses:
            return
        if event["type"] == "done" and event["status"] not in statuses:
            break
    sys.exit(f"A run did not end as {' or '.join(statuses)}: {error}")


class Server(Client):
    def __init__(self, folder: Path, java_options: str) -> None:
        with socket.create_server((HOST, 0)) as probe:
            super().__init__(probe.getsockname()[1])
        self.folder = folder
        self.environment = {
            name: value
            for name, value in os.environ.items()
            if name == "QUARTERDECK_PYTHON" or not any(part in name for part in PRIVATE)
        }
        if java_options:
            inherited = os.environ.get("JDK_JAVA_OPTIONS", "")
            self.environment["JDK_JAVA_OPTIONS"] = f"{inherited} {java_options}"

    def start(self) -> None:
        """Returns when the server says that it is ready."""
        flags = ["--no-browser", "--port", str(self.port), "--config-dir", str(self.folder)]
        self.launcher = subprocess.Popen(
            [ROOT / "run", *flags], env=self.environment, stdout=subprocess.DEVNULL
        )
        self.process = JavaProcess(self.launcher.pid)
        deadline = time.monotonic() + START_SECONDS
        while not self.is_ready():
            if self.launcher.poll() is not None or time.monotonic() > deadline:
                sys.exit("The server did not start. Try ./run to see why.")
            time.sleep(0.02)

    def stop(self) -> None:
        self.close()
        self.launcher.terminate()
        self.launcher.wait()

    def is_ready(self) -> bool:
        try:
            self.connection.request("GET", "/health/ready")
            return bool(json.load(self.connection.getresponse())["ready"])
        except OSError:
            self.close()
            return False

    def use_model(self, origin: str, **sections: object) -> None:
        model = {"name": "bench", "provider": "bench", "model_id": "bench"}
        settings: dict[str, object] = {
            "providers": [{"name": "bench", "endpoint": f"{origin}/v1"}],
            "models": [model | {"context_window": 128_000}],
            "assignments": {"default": "bench"},
        }
        self.call("PUT", "/api/settings", settings | sections)


@contextmanager
def started_server(java_options: str = "") -> Iterator[Server]:
    with tempfile.TemporaryDirectory(prefix="quarterdeck-bench") as folder:
        server = Server(Path(folder), java_options)
        try:
            server.start()
            yield server
        finally:
            server.stop()

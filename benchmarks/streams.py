"""Many replies at once, through Quarterdeck and straight from the model."""

import asyncio
import json
import time
from collections.abc import Callable, Coroutine, Iterator
from typing import Any

from benchmarks.figures import Figure, ratios, since, take_turns
from benchmarks.model import scripted_model, token
from benchmarks.server import HOST, Server, started_server

TOKENS = 250
MESSAGE = f"stream {TOKENS}"
WHOLE_TEXT = "".join(token(number) for number in range(TOKENS))
PATIENCE_SECONDS = 120
WARM_UP = 2


class Exchange(asyncio.Protocol):
    """A connection that keeps its bytes for later, since parsing them would take from the cores."""

    def __init__(self, last_words: bytes) -> None:
        self.last_words = last_words
        self.received = bytearray()
        self.begun = asyncio.Event()
        self.ended = asyncio.Event()

    async def connect(self, port: int) -> "Exchange":
        loop = asyncio.get_running_loop()
        self.transport, _ = await loop.create_connection(lambda: self, HOST, port)
        self.host = f"{HOST}:{port}"
        return self

    def send(self, method: str, path: str, body: object = None) -> None:
        content = "" if body is None else json.dumps(body)
        head = f"Host: {self.host}\r\nContent-Type: application/json\r\nContent-Length: "
        request = f"{method} {path} HTTP/1.1\r\n{head}{len(content)}\r\n\r\n{content}"
        self.transport.write(request.encode())

    def data_received(self, data: bytes) -> None:
        self.received += data
        self.begun.set()
        if self.last_words in self.received[-len(data) - len(self.last_words) :]:
            self.ended.set()

    def connection_lost(self, _: Exception | None) -> None:
        self.begun.set()
        self.ended.set()

    def frames(self) -> Iterator[Any]:
        chunks = self.received.partition(b"\r\n\r\n")[2].split(b"\r\n")
        # Frames hold no carriage return, so the pieces are sizes and chunks in turn.
        for line in b"".join(chunks[1::2]).split(b"\n")[:-1]:
            if line.startswith(b"data: {"):
                yield json.loads(line[5:])


async def until_all_end(readers: list[Exchange], send: Callable[[], None]) -> float:
    started = time.perf_counter()
    send()
    async with asyncio.timeout(PATIENCE_SECONDS):
        for reader in readers:
            await reader.ended.wait()
    waited = since(started)
    for reader in readers:
        reader.transport.close()
    return waited


async def direct(port: int, count: int) -> float:
    readers = [await Exchange(b"[DONE]").connect(port) for _ in range(count)]

    def send() -> None:
        body = {"stream": True, "messages": [{"role": "user", "content": MESSAGE}]}
        for reader in readers:
            reader.send("POST", "/v1/chat/completions", body)

    return await until_all_end(readers, send)


async def relayed(server: Server, count: int, faults: list[str]) -> float:
    sessions = [server.new_session() for _ in range(count)]
    readers = [await Exchange(b'"status":"').connect(server.port) for _ in sessions]
    senders = [await Exchange(b"}").connect(server.port) for _ in sessions]
    for session, reader in zip(sessions, readers, strict=True):
        reader.send("GET", f"{session}/events?debug=brief")
        await reader.begun.wait()

    def send() -> None:
        for session, sender in zip(sessions, senders, strict=True):
            sender.send("POST", f"{session}/tabs/main/messages", {"message": MESSAGE})

    waited = await until_all_end(readers, send)
    for sender in senders:
        sender.transport.close()
    faults.extend(fault for reader in readers if (fault := fault_in(list(reader.frames()))))
    return waited


def fault_in(events: list[Any]) -> str | None:
    if trouble := [event for event in events if event["type"] in ("error", "retry")]:
        return str(trouble[0])
    if "".join(event["content"] for event in events if event["type"] == "content") != WHOLE_TEXT:
        return "Tokens are missing, repeated or out of order."
    return None if events[-1].get("status") == "completed" else f"It ended with {events[-1]}."


def compare(count: int, repeats: int, target: float | None, java_options: str = "") -> list[Figure]:
    faults: list[str] = []

    def trial(work: Callable[[], Coroutine[None, None, float]]) -> Callable[[], float]:
        return lambda: asyncio.run(work())

    with scripted_model() as port, started_server(java_options) as server:
        server.use_model(f"http://{HOST}:{port}")
        ours, bare = take_turns(
            trial(lambda: relayed(server, count, faults)),
            trial(lambda: direct(port, count)),
            warm_up=0,
            repeats=WARM_UP + repeats,
        )
        resident = server.process.resident_mb()
    for fault in set(faults):
        print(f"  A stream went wrong: {fault}")
    against = ratios(ours, bare)
    return [
        Figure(f"{count} streams of 5 s, direct", bare[WARM_UP:]),
        Figure("Through Quarterdeck, against direct", against[WARM_UP:], target, "times"),
        Figure("The same, as a new server's first work", against[:1], unit="times"),
        Figure("Streams with an error or a wrong token", [len(faults)], target=1, unit=""),
        Figure("Resident memory at the end", [resident], unit="MB"),
    ]


def streams() -> list[Figure]:
    return compare(250, repeats=5, target=1.25)


def crowd() -> list[Figure]:
    return compare(1000, repeats=3, target=None, java_options="-Xmx1g -XX:+ExitOnOutOfMemoryError")

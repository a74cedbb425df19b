"""A scripted model in a process of its own, so that it takes no turns with the readers.

The first line of the newest user message says what to do:

    stream N         N numbered tokens, 50 a second
    launch A B ...   launch these agents, each with the message's other lines as its task
    cell ...         run a cell if the agent can, then do what the rest says
    anything else    is answered at once with the message itself, up to 2,000 characters
"""

import asyncio
import json
import multiprocessing
import socket
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from benchmarks.server import HOST

TOKENS_PER_SECOND = 50
HEAD = b"HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\n\r\n"


def token(number: int) -> str:
    return f"t{number} "


def frame(delta: object, finish_reason: str | None = None) -> bytes:
    """With the fields that providers repeat in every chunk, since reading them is a cost."""
    choice = {"index": 0, "delta": delta, "finish_reason": finish_reason}
    chunk = {"id": "chatcmpl-bench", "object": "chat.completion.chunk", "model": "bench"}
    return f"data: {json.dumps(chunk | {'created': 1, 'choices': [choice]})}\n\n".encode()


def calls(*wanted: tuple[str, dict[str, str]]) -> bytes:
    functions = [{"name": name, "arguments": json.dumps(arguments)} for name, arguments in wanted]
    numbered = [{"index": n, "id": f"c{n}", "function": f} for n, f in enumerate(functions)]
    return frame({"tool_calls": numbered})


TOKENS = [frame({"content": token(number)}) for number in range(1000)]
ENDING = frame({}, "stop") + b"data: [DONE]\n\n"


async def reply(request: Any) -> AsyncIterator[bytes]:
    messages = request["messages"]
    asked = next(m["content"] for m in reversed(messages) if m["role"] == "user")
    order, _, task = asked.partition("\n")
    words = order.split()
    offered = [tool["function"]["name"] for tool in request.get("tools", [])]
    has_results = messages[-1]["role"] == "tool"
    if words[0] == "cell":
        if "execute_code" in offered and not has_results:
            yield calls(("execute_code", {"code": "import time; time.sleep(0.2); print(42)"}))
            return
        words = words[1:]
    if words[0] == "launch" and not has_results:
        tasks = [{"task": task, "task_id": f"task-{n}"} for n in range(len(words) - 1)]
        yield calls(*zip((f"launch_{key}_agent" for key in words[1:]), tasks, strict=True))
    elif words[0] == "stream":
        clock = asyncio.get_running_loop().time
        started = clock()
        for number in range(int(words[1])):
            yield TOKENS[number]
            # By the clock, so that a stream which has fallen behind catches up as a real one would.
            if (early := started + (number + 1) / TOKENS_PER_SECOND - clock()) > 0:
                await asyncio.sleep(early)
        if offered and "launch_web_agent" not in offered:
            yield frame({"content": "<result>Done.</result>"})
    else:
        yield frame({"content": asked[:2000]})


async def serve_connection(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
    writer.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    with suppress(asyncio.IncompleteReadError, ConnectionError):
        while True:
            head = (await reader.readuntil(b"\r\n\r\n")).lower()
            length = int(head.partition(b"content-length:")[2].split()[0])
            request = json.loads(await reader.readexactly(length))
            writer.write(HEAD)
            async for data in reply(request):
                if writer.is_closing():
                    return
                writer.write(b"%x\r\n%b\r\n" % (len(data), data))
            writer.write(b"%x\r\n%b\r\n0\r\n\r\n" % (len(ENDING), ENDING))
    writer.close()


def serve(listener: socket.socket) -> None:
    async def for_ever() -> None:
        server = await asyncio.start_server(serve_connection, sock=listener, backlog=4096)
        await server.serve_forever()

    with suppress(KeyboardInterrupt):
        asyncio.run(for_ever())


@contextmanager
def scripted_model() -> Iterator[int]:
    """Yields the model's port."""
    with socket.create_server((HOST, 0)) as listener:
        process = multiprocessing.Process(target=serve, args=(listener,), daemon=True)
        process.start()
        try:
            yield listener.getsockname()[1]
        finally:
            process.terminate()
            process.join()

"""One client's wait, through Quarterdeck and straight from the model."""

import json
import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from benchmarks.figures import Figure, ratios, since, take_turns
from benchmarks.model import scripted_model
from benchmarks.server import HOST, Client, await_end, started_server


def until_first_token(client: Client, session: str, events: Iterator[Any], message: str) -> float:
    """Times a message up to its reply's first text, then lets the run end."""
    started = time.perf_counter()
    run = client.say(session, message)
    # The reply's own tokens, not those of a summary that had to come first.
    next(e for e in events if e["type"] == "content" and e["content"][:5] == message[:5])
    waited = since(started)
    await_end(events, run)
    return waited


def first_token() -> list[Figure]:
    with scripted_model() as port, started_server() as server:
        server.use_model(f"http://{HOST}:{port}")
        model = Client(port).connection

        def relayed() -> float:
            session = server.new_session()
            with server.following(session) as events:
                return until_first_token(server, session, events, "Hello")

        def direct() -> float:
            started = time.perf_counter()
            body = json.dumps({"stream": True, "messages": [{"role": "user", "content": "Hello"}]})
            model.request("POST", "/v1/chat/completions", body.encode())
            reply = model.getresponse()
            json.loads(reply.readline()[5:])
            waited = since(started)
            reply.read()
            return waited

        ours, bare = take_turns(relayed, direct, warm_up=1000, repeats=500)
    return [
        Figure("First token, direct", bare),
        Figure("First token, through Quarterdeck", ours),
        Figure("Added", [a - b for a, b in zip(ours, bare, strict=True)], target=15),
    ]


def agents() -> list[Figure]:
    with scripted_model() as port, started_server() as server:
        server.use_model(f"http://{HOST}:{port}")

        def launch(count: int) -> float:
            session = server.new_session()
            with server.following(session) as events:
                started = time.perf_counter()
                await_end(events, server.say(session, f"launch{' web' * count}\nstream 150"))
                waited = since(started)
            if len(server.call("GET", f"{session}/tabs")["tabs"]) != count + 1:
                raise SystemExit(f"The run did not launch {count} agents.")
            return waited

        many, one = take_turns(partial(launch, 16), partial(launch, 1), warm_up=1, repeats=5)
    return [
        Figure("One launched agent, which streams for 3 s", one),
        Figure("16 of them, against one", ratios(many, one), target=1.1, unit="times"),
    ]

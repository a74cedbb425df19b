"""A whole research run over pages on different hosts, each of which takes a second."""

import json
import sys
import threading
import time
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from uuid import uuid4

from benchmarks.figures import Figure, take_turns, timed
from benchmarks.server import Server, started_server

PAGES = 20
QUOTE = "The colony held 412 nests in May."


class Outside(BaseHTTPRequestHandler):
    """All that a research run calls: a search service, sites that take a second, and a model."""

    protocol_version = "HTTP/1.1"  # Keeps connections open, as real services do.
    disable_nagle_algorithm = True
    hosts: list[str]

    def do_GET(self) -> None:
        if self.path.startswith("/search"):
            # New queries and addresses each time, so that no cache answers.
            hits = [{"title": "Survey", "url": f"http://{host}/{uuid4()}"} for host in self.hosts]
            self.answer("application/json", json.dumps({"results": hits}))
        else:
            time.sleep(1)
            filler = "<p>The survey went on through the winter, as it does every year.</p>" * 100
            self.answer("text/html", f"<article><p>{QUOTE}</p>{filler}</article>")

    def do_POST(self) -> None:
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        arguments = {
            "questions": [{"question": "How many nests?", "queries": [str(uuid4())]}],
            "findings": [{"claim": QUOTE, "quote": QUOTE}],
            "complete": True,
        }
        delta: dict[str, object] = {"content": " ".join(f"[{n + 1}]" for n in range(PAGES))}
        for tool in request.get("tools", []):
            function = {"name": tool["function"]["name"], "arguments": json.dumps(arguments)}
            delta = {"tool_calls": [{"index": 0, "id": "call", "function": function}]}
        chunk = json.dumps({"choices": [{"index": 0, "delta": delta, "finish_reason": "stop"}]})
        self.answer("text/event-stream", f"data: {chunk}\n\ndata: [DONE]\n\n")

    def answer(self, kind: str, text: str) -> None:
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(text.encode())))
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *_: object) -> None:
        """Keeps the requests out of the results."""


def ask(server: Server) -> None:
    session = server.new_session("research")
    server.say(session, "How many nests?")
    with server.following(session) as events:
        for ending in events:
            if ending["type"] == "retry" or ending.get("data", {}).get("state") == "failed":
                print(f"  Went wrong: {ending}", file=sys.stderr)
            if ending["type"] in ("result", "done"):
                break
    if len(ending.get("citations", [])) != PAGES:
        sys.exit(f"The run did not cite all {PAGES} pages.")


def research() -> list[Figure]:
    with started_server() as server, ExitStack() as sites:
        Outside.hosts = []
        for address in (f"127.0.0.{n + 1}" for n in range(PAGES)):
            site = sites.enter_context(ThreadingHTTPServer((address, 0), Outside))
            site.socket.listen(PAGES)
            threading.Thread(target=site.serve_forever, args=(0.05,), daemon=True).start()
            sites.callback(site.shutdown)
            Outside.hosts.append(f"{address}:{site.server_port}")
        first = f"http://{Outside.hosts[0]}"
        search = {"providers": [{"type": "searxng", "endpoint": f"{first}/search"}]}
        server.use_model(first, search=search, web={"allow_hosts": Outside.hosts})
        (runs,) = take_turns(timed(lambda: ask(server)), warm_up=3, repeats=10)
    return [Figure(f"Research, {PAGES} pages of 1 s", runs, target=2000)]

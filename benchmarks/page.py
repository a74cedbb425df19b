"""The page in Chromium, on long sessions among many others."""

import json
import os
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from benchmarks.figures import Figure
from benchmarks.server import HOST, ROOT, Server, started_server

ANSWER = """Sales rose in **three** of the four regions, and most of the rise came in `Q3`.

| Region | Change |
|---|--:|
| North | 12% |
| South | -3% |

- The north gained two large customers.
- The south lost one, and its margin held.

```python
sales.groupby("region").revenue.sum().pct_change()
```

That is all.

"""


class Talker(BaseHTTPRequestHandler):
    """A model that launches 8 agents, streams 50 words a second until stopped, or just answers."""

    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self) -> None:
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        asked = request["messages"][-1]["content"]
        self.send_response(200)
        self.send_header("Content-Type", "text/event-stream")
        self.send_header("Connection", "close")
        self.end_headers()
        with suppress(ConnectionError):
            if asked == "Launch":
                for n in range(8):
                    arguments = json.dumps({"task": "Stream", "task_id": f"agent-{n}"})
                    function = {"name": "launch_web_agent", "arguments": arguments}
                    self.emit({"tool_calls": [{"index": n, "id": f"c{n}", "function": function}]})
            else:
                for word in ANSWER.split(" ") * (1000 if asked == "Stream" else 1):
                    self.emit({"content": f"{word} "})
                    time.sleep(0.02 if asked == "Stream" else 0.005)
            self.emit({}, "stop")
            self.wfile.write(b"data: [DONE]\n\n")

    def emit(self, delta: object, reason: str | None = None) -> None:
        chunk = {"choices": [{"index": 0, "delta": delta, "finish_reason": reason}]}
        self.wfile.write(f"data: {json.dumps(chunk)}\n\n".encode())

    def log_message(self, *_: object) -> None:
        """Keeps the requests out of the results."""


def copy_rows(server: Server, table: str, where: str, copies: int, **changes: str) -> None:
    """Repeats rows in the server's database. A change is SQL, in which n counts the copies."""
    with closing(sqlite3.connect(server.folder / "workspace/quarterdeck.db", timeout=30)) as db:
        names = [column[1] for column in db.execute(f"PRAGMA table_info({table})")]
        db.execute(
            f"WITH RECURSIVE copy(n) AS (SELECT 1 UNION SELECT n + 1 FROM copy WHERE n < {copies})"
            f" INSERT INTO {table} SELECT {', '.join(changes.get(name, name) for name in names)}"
            f" FROM copy CROSS JOIN {table} WHERE {where}"
        )
        db.commit()


def long_session(server: Server, messages: int) -> str:
    """Has one real exchange, then repeats its part of the log."""
    reply = server.call("POST", "/api/chat", {"instruction": "How did sales go?"})
    session: str = reply["session_id"]
    body = "json_replace(body, '$.call_number', n + 1)"
    changes = {"seq": "seq + 1000 * n", "run": "run || '-' || n", "body": body}
    copy_rows(server, "events", f"session_id = '{session}'", messages // 2 - 1, **changes)
    return session


def page() -> list[Figure]:
    with started_server() as server, ThreadingHTTPServer((HOST, 0), Talker) as model:
        model.socket.listen(16)
        threading.Thread(target=model.serve_forever, args=(0.05,), daemon=True).start()
        server.use_model(f"http://{HOST}:{model.server_port}")
        other = server.call("POST", "/api/sessions", {"name": "Earlier work"})["id"]
        changes = {"id": "id || '-' || n", "updated_at": "updated_at - 600000 * n"}
        copy_rows(server, "sessions", f"id = '{other}'", 9997, **changes)
        copy_rows(server, "tabs", f"session_id = '{other}'", 9997, session_id="session_id||'-'||n")
        results = server.folder / "results.json"
        environment = os.environ | {
            "BENCH_URL": f"http://{HOST}:{server.port}",
            "BENCH_LONG": long_session(server, 2000),
            "BENCH_LONGER": long_session(server, 20_000),
            "BENCH_RESULTS": str(results),
        }
        command = ["npx", "playwright", "test", "--config", "e2e/bench/bench.config.ts"]
        frontend = ROOT / "frontend"
        run = subprocess.run(command, cwd=frontend, env=environment, stdout=sys.stderr, check=False)
        model.shutdown()
        if run.returncode != 0:
            sys.exit("The browser's measurements failed.")
        return [Figure(**figure) for figure in json.loads(results.read_text())]

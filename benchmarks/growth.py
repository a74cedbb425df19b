"""What ten times the data costs. All of it is made through the API, as a user's would be."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial

from benchmarks.figures import Figure, ratios, take_turns, timed
from benchmarks.model import scripted_model
from benchmarks.relay import until_first_token
from benchmarks.server import HOST, Client, Server, started_server

SENTENCE = "Sales rose in three of the four regions, and the margin held. "
EVENTS_AT_OPENING = 400


def open_session(client: Client, session: str) -> None:
    """Asks for all that the page does."""
    for path in ("/api/sessions?limit=50", session, f"{session}/tabs", f"{session}/usage"):
        client.fetch("GET", path)
    newest = f"tab=main&limit={EVENTS_AT_OPENING}"
    client.fetch("GET", f"{session}/events?follow=false&debug=brief&{newest}")


def send(client: Client, session: str, message: str) -> float:
    with client.following(session, "tab=main&limit=1") as events:
        return until_first_token(client, session, events, message)


def send_in_new_session(client: Client) -> float:
    return send(client, client.new_session(), SENTENCE)


def converse(client: Client, messages: int, message: str) -> str:
    session = client.new_session()
    with client.following(session) as events:
        for _ in range(messages // 2):
            until_first_token(client, session, events, message)
    return session


def compare(
    label: str, small: Callable[[], float], large: Callable[[], float], warm_up: int, repeats: int
) -> list[Figure]:
    few, many = take_turns(small, large, warm_up=warm_up, repeats=repeats)
    return [
        Figure(label, few),
        Figure("  with ten times as many", ratios(many, few), target=2, unit="times"),
    ]


@contextmanager
def server_with(sessions: int, model_port: int) -> Iterator[Server]:
    def chat(count: int) -> None:
        with closing(Client(server.port)) as client:
            for _ in range(count):
                client.call("POST", "/api/chat", {"instruction": SENTENCE})

    with started_server() as server, ThreadPoolExecutor(10) as pool:
        server.use_model(f"http://{HOST}:{model_port}")
        list(pool.map(chat, [sessions // 10] * 10))
        # Or the larger one would have the better compiled code.
        server.stop()
        server.start()
        yield server


def sessions() -> list[Figure]:
    with (
        scripted_model() as port,
        server_with(10_000, port) as large,
        server_with(1000, port) as small,
    ):
        large.close()  # It has been idle for long enough to be dropped.
        openings = [
            timed(partial(open_session, s, converse(s, 20, SENTENCE))) for s in (small, large)
        ]
        sendings = [partial(send_in_new_session, server) for server in (small, large)]
        return [
            *compare("Opening, among 1,000 sessions", openings[0], openings[1], 200, 100),
            *compare("Sending, among 1,000 sessions", sendings[0], sendings[1], 50, 50),
        ]


def messages() -> list[Figure]:
    figures = []
    with scripted_model() as port, started_server() as server:
        server.use_model(f"http://{HOST}:{port}")
        # 2,000 short messages fit the model's window. Long ones are summarised every 190 or so.
        for kind, message in (("short", SENTENCE), ("long", SENTENCE * 32)):
            short, long = (converse(server, count, message) for count in (200, 2000))
            opening = [timed(partial(open_session, server, session)) for session in (short, long)]
            sending = [partial(send, server, session, message) for session in (short, long)]
            figures += compare(f"Opening, 200 {kind} messages", opening[0], opening[1], 200, 100)
            figures += compare(f"Sending, 200 {kind} messages", sending[0], sending[1], 0, 20)
    return figures

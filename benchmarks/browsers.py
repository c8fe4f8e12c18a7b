"""What a browser sends, over a real connection, at little cost to the machine under test."""

import html
import re
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage
from typing import TypeVar
from urllib.parse import urlencode

Job = TypeVar("Job")
PATIENCE_SECONDS = 900
_INPUT = re.compile(r"<input\b[^>]*>")
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')


@dataclass(frozen=True)
class Reply:
    status: int
    headers: HTTPMessage
    body: bytes
    seconds: float

    def expecting(self, status: int) -> "Reply":
        if self.status != status:
            words = " ".join(re.sub(r"<[^>]*>", " ", self.body.decode(errors="replace")).split())
            raise UnexpectedReply(f"{self.status}, not {status}: {words[:400]}")
        return self

    def inputs(self, kind: str) -> list[tuple[str, str]]:
        """The name and value of each of the page's inputs of this type."""
        tags = (dict(_ATTRIBUTE.findall(tag)) for tag in _INPUT.findall(self.body.decode()))
        return [
            (tag["name"], html.unescape(tag.get("value", "")))
            for tag in tags
            if "name" in tag and tag.get("type", "text") == kind
        ]


class UnexpectedReply(Exception):
    """The server answered, but not as it should."""


@dataclass
class Browser:
    """One person's cookie. It follows no redirect."""

    cookie: str = ""

    def ask(self, line: HTTPConnection, path: str, form: Mapping[str, str] | None = None) -> Reply:
        headers = {"Cookie": self.cookie, "Content-Type": "application/x-www-form-urlencoded"}
        body = None if form is None else urlencode(form).encode()
        started = time.perf_counter()
        line.request("GET" if body is None else "POST", path, body, headers)
        response = line.getresponse()
        content = response.read()
        self.cookie = response.headers.get("Set-Cookie", self.cookie).partition(";")[0]
        return Reply(response.status, response.headers, content, time.perf_counter() - started)


def connection(port: int) -> closing[HTTPConnection]:
    return closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE_SECONDS))


def crowd(
    ports: Sequence[int],
    connections: int,
    jobs: Iterable[Job],
    do: Callable[[HTTPConnection, Job], object],
) -> float:
    """Each connection takes the next job as soon as it is free. Returns the seconds for all."""
    waiting, turn = list(jobs)[::-1], threading.Lock()

    def work(number: int) -> None:
        with connection(ports[number % len(ports)]) as line:
            while True:
                with turn:
                    if not waiting:
                        return
                    job = waiting.pop()
                do(line, job)

    started = time.perf_counter()
    with ThreadPoolExecutor(connections) as pool:
        list(pool.map(work, range(connections)))
    return time.perf_counter() - started

"""Submissions a second over HTTP, marked and stored, against a route that only stores a row."""

import statistics
from collections.abc import Iterator, Sequence
from http.client import HTTPConnection
from random import Random

from benchmarks.browsers import Browser, crowd
from benchmarks.classes import SKILL, Student, enrol_class
from benchmarks.measuring import Rate
from benchmarks.servers import server, sqlite
from kingpost.demo.answers import invented_answers

CONNECTIONS, ROUNDS, POSTS_A_ROUND = 8, 7, 200
Post = tuple[Browser, dict[str, str]]


def rows() -> Iterator[Rate]:
    with sqlite() as url, sqlite() as bare_url:
        group = enrol_class(url, ROUNDS * POSTS_A_ROUND, issued=True)
        with server(url) as ours, server(bare_url, ("benchmarks.bare_route",)) as bare:
            rounds = []
            for first in range(ROUNDS):
                posts = _filled_in(ours.port, group.problem_path, group.students[first::ROUNDS])
                marked = _rate(ours.port, group.problem_path, posts, 303)
                rounds.append((marked, _rate(bare.port, "/", posts, 200)))
    marked, stored = map(statistics.median, zip(*rounds, strict=True))
    yield Rate("submissions over HTTP", marked, "bare route", stored, 1 / 3, "a second")


def _filled_in(port: int, path: str, students: Sequence[Student]) -> list[Post]:
    posts: list[Post] = []

    def fill_in(line: HTTPConnection, student: Student) -> None:
        page = student.browser.ask(line, path).expecting(200)
        answers = invented_answers(student.variant, SKILL, Random(student.id), ())
        typed = {f"part.{name}": text for name, text in answers.items()}
        posts.append((student.browser, dict(page.inputs("hidden")) | typed))

    crowd([port], 1, students, fill_in)
    return posts


def _rate(port: int, path: str, posts: Sequence[Post], status: int) -> float:
    def send(line: HTTPConnection, post: Post) -> None:
        browser, form = post
        browser.ask(line, path, form).expecting(status)

    return len(posts) / crowd([port], CONNECTIONS, posts, send)

"""The deadline: a whole class opens and submits a problem at once, and the server is killed."""

import statistics
import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException

from sqlalchemy import select

from benchmarks.browsers import Reply, UnexpectedReply, crowd
from benchmarks.classes import Class, Student, enrol_class
from benchmarks.measuring import Finding, memory_rows
from benchmarks.servers import Server, postgresql, server, sqlite
from kingpost.store.database import Database
from kingpost.store.work import Submission, Work

STUDENTS, CONNECTIONS = 1000, 50
KILLS, STUDENTS_IN_KILLS = 5, 480
Form = dict[str, str]


@dataclass
class Rush:
    """What the students sent, and what they were told."""

    url: str
    group: Class
    forms: dict[int, Form] = field(default_factory=dict)
    acknowledged: set[int] = field(default_factory=set)
    seconds: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    errors: list[str] = field(default_factory=list)
    cut_off: int = 0  # submissions that were under way at a kill

    def run(self, servers: Sequence[Server], connections: int, kill_at: int | None = None) -> float:
        """Everyone not yet acknowledged tries. `kill_at` is a count of acknowledgements."""
        killed = threading.Event()

        def visit(line: HTTPConnection, student: Student) -> None:
            if killed.is_set():
                return
            try:
                self._open_and_submit(line, student)
            except (OSError, HTTPException, UnexpectedReply) as error:
                line.close()
                if isinstance(error, UnexpectedReply) or not killed.is_set():
                    self.errors.append(repr(error))
            if kill_at is not None and len(self.acknowledged) >= kill_at:
                killed.set()
                for each in servers:
                    each.kill()

        waiting = [each for each in self.group.students if each.id not in self.acknowledged]
        seconds = crowd([each.port for each in servers], connections, waiting, visit)
        self.cut_off += len(self.forms.keys() - self.acknowledged)
        return seconds

    def spoilt(self) -> set[int]:
        """Students whose acknowledged work is missing, or any whose work is doubled or altered."""
        stored: dict[int, list[tuple[int, Form]]] = defaultdict(list)
        query = select(Work.member_id, Work.attempts, Submission.answers).join(Submission)
        with closing(Database(self.url)) as database, database.session() as db:
            for member, attempts, answers in db.execute(
                query.where(Work.problem_id == self.group.problem_id)
            ):
                stored[member].append((attempts, {f"part.{k}": v for k, v in answers.items()}))
        return {
            member
            for member in self.acknowledged | stored.keys()
            if stored[member] != [(1, _answers_in(self.forms[member]))]
        }

    def _open_and_submit(self, line: HTTPConnection, student: Student) -> None:
        """Whoever was cut off sends the same form again, as a browser's reload does."""
        path, ask = self.group.problem_path, student.browser.ask
        if student.id not in self.forms:
            page = ask(line, path).expecting(200)
            self.seconds["open"].append(page.seconds)
            self.forms[student.id] = filled_in(page, student.id)
        reply = ask(line, path, self.forms[student.id]).expecting(303)
        if not reply.headers["Location"].startswith(path):
            raise UnexpectedReply(f"Sent away to {reply.headers['Location']}")
        self.seconds["submit"].append(reply.seconds)
        self.acknowledged.add(student.id)


def filled_in(page: Reply, number: int) -> Form:
    """The first choices, and numbers that nobody else types. Wrong ones cost most to mark."""
    typed = {name: f"{number}.{n}5" for n, (name, _) in enumerate(page.inputs("text"))}
    return dict(page.inputs("hidden")) | dict(page.inputs("radio")[::-1]) | typed


def _answers_in(form: Form) -> Form:
    return {name: text for name, text in form.items() if name.startswith("part.")}


def interrupted_rush(
    url: str, processes: int, students: int, connections: int, kills: int
) -> tuple[Rush, set[int]]:
    """Also returns whose work was spoilt, after any kill or at the end."""
    rush, spoilt = Rush(url, enrol_class(url, students)), set()
    for kill_at in (*(students * n // (kills + 1) for n in range(1, kills + 1)), None):
        with _servers(url, processes) as servers:
            rush.run(servers, connections, kill_at)
        spoilt |= rush.spoilt()
    return rush, spoilt


def rows() -> Iterator[Finding]:
    with sqlite() as url:
        yield from _rows("SQLite", url, 1)
    with postgresql() as url:
        if url:
            yield from _rows("PostgreSQL, 2 servers", url, 2)
        else:
            yield Finding("rush, PostgreSQL", "not run: PostgreSQL or psycopg is missing")


def _rows(name: str, url: str, processes: int) -> Iterator[Finding]:
    rush, work = Rush(url, enrol_class(url, STUDENTS)), f"rush, {name}"
    with _servers(url, processes) as servers:
        seconds = rush.run(servers, CONNECTIONS)
        yield from memory_rows(work, servers[0].peak_megabytes())
    yield Finding(f"{work}: {STUDENTS:,} students", f"{seconds:.3g} s")
    yield _errors(work, rush)
    yield _spoilt(work, rush, rush.spoilt())
    for step, times in rush.seconds.items():
        cuts = statistics.quantiles(times, n=100)
        yield Finding(f"{work}: {step}", f"p50 {cuts[49]:.2f} s, p99 {cuts[98]:.2f} s")
    rush, spoilt = interrupted_rush(url, processes, STUDENTS_IN_KILLS, CONNECTIONS, KILLS)
    work = f"{KILLS} kills, {name}"
    yield Finding(f"{work}: submissions cut off and sent again", str(rush.cut_off))
    yield _errors(work, rush)
    yield _spoilt(work, rush, spoilt)


def _errors(work: str, rush: Rush) -> Finding:
    count = f"{len(rush.errors)}, such as {rush.errors[0]}" if rush.errors else "0"
    return Finding(f"{work}: errors", count, "0", not rush.errors)


def _spoilt(work: str, rush: Rush, spoilt: set[int]) -> Finding:
    count = f"{len(spoilt)} of {len(rush.acknowledged):,}"
    return Finding(f"{work}: lost or doubled", count, "0", not spoilt)


@contextmanager
def _servers(url: str, processes: int) -> Iterator[list[Server]]:
    with ExitStack() as stack:
        yield [stack.enter_context(server(url)) for _ in range(processes)]

"""3,000 students against 300: the gradebook, its export, and a regrade while students submit."""

import re
import statistics
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from benchmarks.browsers import Reply, connection
from benchmarks.classes import TEMPLATE, Class, enrol_class
from benchmarks.counting_server import HEADER
from benchmarks.measuring import LARGE, PROPORTION, SMALL, Finding, Row, memory_rows
from benchmarks.rush import filled_in
from benchmarks.servers import server, sqlite
from kingpost import library

ASSIGNMENTS, ATTEMPTS, REPEATS = 12, 2, 5
PAUSE_SECONDS, LONG_WAIT_SECONDS = 0.5, 1.0
Form = dict[str, str]


@dataclass(frozen=True)
class Costs:
    replies: dict[str, Reply]
    waits: list[float]  # of students who submitted during a regrade
    megabytes: float | None


def rows() -> Iterator[Row | Finding]:
    small, large = measure(SMALL), measure(LARGE)
    for work, reply in large.replies.items():
        name, base = f"{work}, {LARGE:,} students", small.replies[work]
        yield Row(name, reply.seconds, f"{SMALL} students", base.seconds, PROPORTION, "s")
        more, fewer = (int(each.headers[HEADER]) for each in (reply, base))
        # A query for each student would add one for each; batches add a small share of that.
        added = (more - fewer) / (LARGE - SMALL)
        figure = f"{more}, against {fewer}"
        yield Finding(f"{name}: queries", figure, "none for each student", added < 0.25)
    figure = f"p50 {statistics.median(large.waits):.2f} s, longest {max(large.waits):.2f} s"
    met = max(large.waits) < LONG_WAIT_SECONDS
    yield Finding("a submission during those regrades", figure, f"< {LONG_WAIT_SECONDS:g} s", met)
    if large.megabytes and small.megabytes:
        work = f"all of those, {LARGE:,} students"
        base = f"{SMALL} students"
        yield Row(f"{work}: memory", large.megabytes, base, small.megabytes, LARGE / SMALL, "MB")
        yield from memory_rows(work, large.megabytes)


def measure(size: int) -> Costs:
    with sqlite() as url:
        group = enrol_class(url, size, True, ATTEMPTS, ASSIGNMENTS - 1)
        with server(url, ("benchmarks.counting_server",)) as running:
            desk = _Instructor(running.port, group)
            replies = {
                "gradebook": desk.typical(f"{group.course_path}/gradebook"),
                "export of scores": desk.export_scores(),
                "regrade, new tolerance": desk.regrade({}),
                "regrade, corrected template": desk.regrade(_correction(group)),
            }
            return Costs(replies, desk.waits, running.peak_megabytes())


def _correction(group: Class) -> Form:
    """Any change to the text makes every key be worked out again."""
    return {f"source-{group.problem_id}": f"{library.shipped(TEMPLATE).source}\n# Corrected.\n"}


class _Instructor:
    def __init__(self, port: int, group: Class) -> None:
        self.port, self.group = port, group
        self.students = iter(group.students)
        self.waits: list[float] = []

    def ask(self, path: str, form: Form | None = None) -> Reply:
        with connection(self.port) as line:
            return self.group.instructor.ask(line, path, form)

    def typical(self, path: str, form: Form | None = None) -> Reply:
        replies = [self.ask(path, form).expecting(200) for _ in range(REPEATS)]
        return sorted(replies, key=lambda reply: reply.seconds)[REPEATS // 2]

    def export_scores(self) -> Reply:
        path = f"{self.group.course_path}/gradebook/export"
        page = self.ask(path).expecting(200)
        form = dict(page.inputs("hidden") + page.inputs("checkbox"))
        reply = self.typical(path, form | {"way": "new", "format": "xlsx", "download": "yes"})
        if not reply.body.startswith(b"PK"):
            raise SystemExit("The export of scores is no workbook")
        return reply

    def regrade(self, changes: Form) -> Reply:
        """The reply to applying it, after its preview."""
        path = f"{self.group.assignment_path}/regrade"
        rules = {"tolerance": "2", "follow_through_share": "50", "slip_share": "0"}
        form = dict(self.ask(path).inputs("hidden")) | rules | {"remedy": "credit"} | changes
        preview = self._while_students_submit(path, form).expecting(200)
        (digest,) = re.findall(r'name="previewed" value="(\w+)"', preview.body.decode())
        return self._while_students_submit(path, form | {"previewed": digest}).expecting(303)

    def _while_students_submit(self, path: str, form: Form) -> Reply:
        problem = self.group.problem_path
        with ThreadPoolExecutor(1) as pool, connection(self.port) as line:
            reply = pool.submit(self.ask, path, form)
            for student in self.students:
                page = student.browser.ask(line, problem).expecting(200)
                sent = student.browser.ask(line, problem, filled_in(page, student.id))
                self.waits.append(sent.expecting(303).seconds)
                if wait([reply], PAUSE_SECONDS).done:
                    break
            return reply.result()

"""A server that is killed, a disk that fills, and a database that goes away."""

import select
import socket
import sqlite3
import sys
import threading
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import pytest
from sqlalchemy import func, make_url
from sqlalchemy import select as query

from benchmarks.browsers import connection
from benchmarks.classes import enrol_class
from benchmarks.rush import Rush, filled_in, interrupted_rush
from benchmarks.servers import server, sqlite
from kingpost.store import database as store
from kingpost.store.work import Submission
from kingpost.web.app import create_app
from tests.kingpost.visitors import Visitor, words


def test_what_was_acknowledged_outlasts_a_kill_exactly_once(database_url):
    rush, spoilt = interrupted_rush(database_url, processes=1, students=24, connections=6, kills=1)
    assert (rush.errors, spoilt, len(rush.acknowledged)) == ([], set(), 24)

    # The check itself sees work that is missing, or is not what was sent.
    first, second = sorted(rush.acknowledged)[:2]
    forms = rush.forms | {0: rush.forms[first], first: rush.forms[second]}
    assert replace(rush, forms=forms, acknowledged={0, first}).spoilt() == {0, first}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits another process's files")
def test_a_full_disk_is_told_and_the_kept_answers_can_be_sent_again():
    import resource

    with sqlite() as url:
        group = enrol_class(url, 2, issued=True)
        rush, path = Rush(url, group), group.problem_path
        early, late = group.students
        with server(url) as running, connection(running.port) as line:
            for student in group.students:
                rush.forms[student.id] = filled_in(student.browser.ask(line, path), student.id)
            early.browser.ask(line, path, rush.forms[early.id]).expecting(303)

            # The write-ahead log has room for a part of the next commit.
            room = Path(f"{make_url(url).database}-wal").stat().st_size + 6000
            usual = resource.prlimit(running.process.pid, resource.RLIMIT_FSIZE)
            resource.prlimit(running.process.pid, resource.RLIMIT_FSIZE, (room, usual[1]))
            page = late.browser.ask(line, path, rush.forms[late.id]).expecting(503)
            assert b"Your work was not saved" in page.body
            assert b"Attempt 1" in early.browser.ask(line, path).expecting(200).body
            assert b"Attempt 1 " not in late.browser.ask(line, path).expecting(200).body

            resource.prlimit(running.process.pid, resource.RLIMIT_FSIZE, usual)
            late.browser.ask(line, path, dict(page.inputs("hidden"))).expecting(303)
        rush.acknowledged |= {early.id, late.id}
        assert rush.spoilt() == set()


class Relay:
    """Stands on loopback before the tests' PostgreSQL, and can stop passing anything on."""

    def __init__(self, url):
        self.target = url.host, url.port or 5432
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = url.set(host="127.0.0.1", port=self.listener.getsockname()[1])
        self.peers, self.down, self.ended = {}, False, False
        self.thread = threading.Thread(target=self._run)
        self.thread.start()

    @contextmanager
    def away(self):
        self.down = True
        yield
        self.down = False

    def close(self):
        self.ended = True
        self.thread.join()
        for each in (self.listener, *self.peers):
            each.close()

    def _run(self):
        while not self.ended:
            for ready in select.select([self.listener, *self.peers], [], [], 0.02)[0]:
                if ready is self.listener:
                    near, far = ready.accept()[0], socket.create_connection(self.target)
                    self.peers |= {near: far, far: near}
                elif ready in self.peers:
                    self._pass_on(ready)

    def _pass_on(self, source):
        with suppress(OSError):
            if (data := source.recv(65536)) and not self.down:
                self.peers[source].sendall(data)
                return
        for each in (self.peers[source], source):
            del self.peers[each]
            each.close()


@contextmanager
def locked_by_another_program(path):
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


@pytest.fixture
def fragile(database_url, monkeypatch):
    """An app, and a context in which its database is not to be had."""
    monkeypatch.setattr(store, "BUSY_SECONDS", 0.1)
    url = make_url(database_url)
    with ExitStack() as stack:
        relay = None
        if url.get_backend_name() != "sqlite":
            relay = stack.enter_context(closing(Relay(url)))
        database = stack.enter_context(closing(store.Database(relay.url if relay else url)))
        away = relay.away() if relay else locked_by_another_program(url.database)
        yield create_app(database), away


def test_an_absent_database_is_told_and_the_typed_answers_are_kept(fragile, db, school):
    app, away = fragile
    _, problem = school.assign()
    ada, path = Visitor(app, school.ada), f"{school.url}/problems/{problem.id}"
    form = school.form(school.ada, problem)
    with away:
        page, draft = ada.post(path, form), ada.post(f"{path}/draft", form)
    assert page.status_code == draft.status_code == 503
    assert "Your work was not saved" in words(page)
    assert all(f'name="{name}" value="{value}"' in page.text for name, value in form.items())
    assert db.scalar(query(func.count(Submission.id))) == 0
    assert "Attempt 1 earned 10 / 10" in words(ada.post(path, form, follow=True))

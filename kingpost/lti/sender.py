"""Draining the outbox of scores, outside any request. Each server process runs one sender."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from kingpost.course.lti import delivery
from kingpost.lti.errors import Rejected, Unavailable
from kingpost.lti.services import Services
from kingpost.lti.signing import tool_key
from kingpost.store.database import Database

POLL_SECONDS = 1.0
_AFTER_A_FAULT_SECONDS = 10
_LAST_SEND_SECONDS = 3  # one that is cut off is sent again when its lease ends
_log = logging.getLogger(__name__)


class Sender:
    def __init__(self, database: Database) -> None:
        self._database = database

    @cached_property
    def _services(self) -> Services:
        with self._database.session() as db:
            return Services(tool_key(db))

    def step(self) -> bool:
        """Deal with one score that is due. False if there is none."""
        with self._database.session() as db:
            row_id = delivery.next_due(db)
            if row_id is None:
                return False
            parcel = delivery.claim(db, row_id)
        if parcel:
            failure = self._send(parcel)  # with no connection to the database held
            with self._database.session() as db:
                delivery.finish(db, parcel, failure)
        return True

    def run(self, stop: threading.Event) -> None:
        while not stop.is_set():
            try:
                if not self.step():
                    stop.wait(POLL_SECONDS)
            except Exception:  # the database may be away for a while
                _log.exception("Scores could not be sent to the LMS. They stay in the outbox.")
                stop.wait(_AFTER_A_FAULT_SECONDS)

    def _send(self, parcel: delivery.Parcel) -> Rejected | Unavailable | None:
        try:
            self._services.post_score(parcel.platform, parcel.score)
        except (Rejected, Unavailable) as failure:
            return failure
        return None


@contextmanager
def sending_scores(database: Database) -> Iterator[None]:
    stop = threading.Event()
    thread = threading.Thread(target=Sender(database).run, args=(stop,), name="scores", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(_LAST_SEND_SECONDS)

"""Slowing down guesses. The count is in the database, so that processes share it."""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from kingpost.course import clock
from kingpost.store.database import writing
from kingpost.store.people import Guess
from solvers.quantities.errors import InputError

WINDOW_MINUTES = 15


class Throttled(InputError):
    """Too many wrong tries of late."""


@contextmanager
def guessing(db: Session, limits: Mapping[str, int]) -> Iterator[None]:
    """Count the block as one wrong try against each limit, unless it ends without an error.

    The try is counted first, so that many sent at once do not all get in under the limit.
    """
    now = clock.now()
    allowed = {hashlib.sha256(key.encode()).hexdigest(): most for key, most in limits.items()}
    guesses = [Guess(key=key, at=now) for key in allowed]
    with writing(db):
        db.execute(delete(Guess).where(Guess.at < now - timedelta(minutes=WINDOW_MINUTES)))
        counts = select(Guess.key, func.count()).where(Guess.key.in_(allowed)).group_by(Guess.key)
        if any(count >= allowed[key] for key, count in db.execute(counts).all()):
            raise Throttled(f"Too many wrong tries. Wait {WINDOW_MINUTES} minutes and try again.")
        db.add_all(guesses)
    yield
    with writing(db):
        db.execute(delete(Guess).where(Guess.id.in_([guess.id for guess in guesses])))

"""Generated secrets."""

import hmac
import secrets
from collections.abc import Callable
from contextlib import suppress

from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from kingpost.store.database import writing
from kingpost.store.people import Course, Secret


def new_token() -> str:
    # Hexadecimal, since a spreadsheet or a mail program mangles a leading or trailing dash.
    return secrets.token_hex(16)


def signed(course: Course, message: str) -> bytes:
    """Fixed for this course and message, and beyond guessing without the course's secret."""
    return hmac.digest(course.secret.encode(), message.encode(), "sha256")


def shared_secret(db: Session, name: str, make: Callable[[], str] = new_token) -> str:
    """A value made on first use, and the same for every process from then on."""
    if db.get(Secret, name) is None:
        with suppress(IntegrityError), writing(db):  # another process made it first
            db.add(Secret(name=name, value=make()))
    return db.get_one(Secret, name).value

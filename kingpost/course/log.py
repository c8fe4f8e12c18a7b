"""The record of who changed what in a course."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import clock
from kingpost.store.people import Course, LogEntry


def record(db: Session, course_id: int, by: str, text: str) -> None:
    """Add an entry, inside the transaction that makes the change."""
    db.add(LogEntry(course_id=course_id, at=clock.now(), actor=by, text=text))


def apply_changes(row: object, values: Mapping[str, object], zone: str) -> str:
    """Set a row's fields, and say which changed from what; empty if none did."""
    changes = []
    for name, new in values.items():
        old = getattr(row, name)
        if old != new:
            setattr(row, name, new)
            label = name.removesuffix("_at").replace("_", " ")
            changes.append(f"{label} from {_shown(name, old, zone)} to {_shown(name, new, zone)}")
    return "; ".join(changes)


def entries(db: Session, course: Course, before: int | None, limit: int) -> Sequence[LogEntry]:
    """The newest entries, or those older than the entry `before`."""
    query = select(LogEntry).where(LogEntry.course_id == course.id)
    if before:
        query = query.where(LogEntry.id < before)
    return db.scalars(query.order_by(LogEntry.id.desc()).limit(limit)).all()


def _shown(name: str, value: object, zone: str) -> str:
    if isinstance(value, datetime):
        return clock.moment_text(value, zone)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float | int):
        is_share = name.endswith(("tolerance", "share", "penalty"))
        return f"{100 * value:g}%" if is_share else f"{value:g}"
    text = str(value or "")
    return f"“{text[:60]}{'…' * (len(text) > 60)}”" if text else "none"

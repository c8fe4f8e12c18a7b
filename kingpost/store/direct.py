"""Writing one row at once, for the busiest request: a session's flush costs twice as much.

Call these inside `writing`.
"""

from functools import cache
from typing import Any, TypeVar

from sqlalchemy import Insert, Update, bindparam, insert, update
from sqlalchemy.orm import Session
from sqlalchemy.orm.attributes import set_committed_value

from kingpost.store.base import InCourse

Row = TypeVar("Row", bound=InCourse)


def insert_row(db: Session, table: type[Row], **values: object) -> Row:
    """The row that is returned is a copy, which the session does not follow."""
    key: Any = db.connection().execute(_insert(table), values).inserted_primary_key
    return table(id=key[0], **values)


def update_row(db: Session, row: InCourse, **values: object) -> None:
    db.connection().execute(_update(type(row)), {"row": row.id, **values})
    for name, value in values.items():
        set_committed_value(row, name, value)


@cache
def _insert(table: type[InCourse]) -> Insert:
    return insert(table)


@cache
def _update(table: type[InCourse]) -> Update:
    return update(table).where(table.id == bindparam("row"))

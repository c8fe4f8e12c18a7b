"""Connections and transactions.

A session reads without holding anything, and sees each statement's latest data. Every change
happens inside `writing`, which on SQLite admits one writer at a time and on PostgreSQL relies
on `lock_rows` and on constraints.
"""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Engine, Select, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import Session, sessionmaker

from kingpost.store.upgrading import upgrade
from solvers.quantities.errors import InputError

BUSY_SECONDS = 30
CONNECT_SECONDS = 5
SILENT_SECONDS = 20
POOL_SIZE = 16
# A database whose host vanishes closes nothing, and TCP would wait a quarter of an hour for it.
_GIVE_UP = {
    "connect_timeout": CONNECT_SECONDS,
    "tcp_user_timeout": 1000 * SILENT_SECONDS,
    "keepalives_idle": SILENT_SECONDS // 2,
    "keepalives_interval": 2,
    "keepalives_count": SILENT_SECONDS // 4,
}


class Database:
    """An open database, upgraded to this release's schema."""

    def __init__(self, url: str | URL) -> None:
        self.engine = open_engine(url)
        # Threads that queue here are woken at once; in SQLite's busy handler they would poll.
        lock = threading.Lock() if self.engine.dialect.name == "sqlite" else None
        self.session = sessionmaker(self.engine, expire_on_commit=False, info={"lock": lock})
        event.listen(self.session, "before_flush", _refuse_stray_write)
        try:
            upgrade(self.engine)
        except DBAPIError as error:
            self.close()
            raise InputError(f"Cannot open the database {self.place}: {error.orig}") from None
        except InputError:
            self.close()
            raise

    @property
    def place(self) -> str:
        """Where it is, without any password."""
        url = self.engine.url
        return str(url.database if url.get_backend_name() == "sqlite" else url.set(query={}))

    def close(self) -> None:
        self.engine.dispose()


def sqlite_url(path: Path) -> URL:
    return URL.create("sqlite", database=str(path))


@contextmanager
def writing(db: Session) -> Iterator[None]:
    """One transaction: all of it is on disk afterwards, or none. An inner one joins the outer."""
    if db.info.get("writing"):
        yield
        db.flush()
        return
    lock = db.info["lock"]
    connection = db.connection()
    with lock or nullcontext():
        db.info["writing"] = True
        try:
            if lock:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield
            db.commit()
        except BaseException:
            db.rollback()
            raise
        finally:
            db.info["writing"] = False


def lock_rows(db: Session, rows: Select[Any], **values: object) -> None:
    """Keep other writers off these rows until the transaction ends. Read them afresh after."""
    if db.info["lock"] is None:
        db.execute(rows.with_for_update(key_share=True), values)


def erase_deleted(db: Session) -> None:
    """Empty SQLite's write-ahead log, which still holds copies of deleted rows."""
    if db.info["lock"] is not None:
        db.connection().exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").close()


def _refuse_stray_write(db: Session, *_: object) -> None:
    if not db.info.get("writing"):
        raise RuntimeError("Rows were changed outside `with writing(db)`.")


def open_engine(address: str | URL) -> Engine:
    """Connections to a database as it stands, not upgraded."""
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        raise InputError(
            "The database address is not a URL such as postgresql://user:password@host/name."
        ) from None
    backend = url.get_backend_name()
    if backend in ("postgres", "postgresql"):
        return _postgresql_engine(url)
    if backend != "sqlite":
        raise InputError(f"Kingpost stores its data in SQLite or PostgreSQL, not '{backend}'.")
    if url.database in (None, "", ":memory:"):
        raise InputError("Name a file for the database, as in sqlite:///kingpost.db.")
    engine = create_engine(
        url,
        pool_size=POOL_SIZE,
        max_overflow=-1,
        hide_parameters=True,
        connect_args={"timeout": BUSY_SECONDS, "isolation_level": None},
    )
    event.listen(engine, "connect", _configure_sqlite)
    return engine


def _postgresql_engine(url: URL) -> Engine:
    try:
        return create_engine(
            url.set(drivername="postgresql+psycopg"),
            pool_size=POOL_SIZE,
            pool_pre_ping=True,
            hide_parameters=True,
            connect_args={name: usual for name, usual in _GIVE_UP.items() if name not in url.query},
        )
    except ImportError:
        raise InputError(
            "PostgreSQL needs its driver: install Kingpost with the 'postgres' extra."
        ) from None


def _configure_sqlite(connection: sqlite3.Connection, _: object) -> None:
    give_up = time.monotonic() + BUSY_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            break
        except sqlite3.OperationalError as error:
            # Two processes that open a new file together do not get SQLite's own waiting here.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > give_up:
                raise
            time.sleep(0.05)
    for pragma in ("synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
        connection.execute(f"PRAGMA {pragma}")

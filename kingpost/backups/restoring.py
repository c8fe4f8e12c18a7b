"""Puts a backup in place of a database. Until all of it has loaded, nothing there changes."""

import secrets
import sqlite3
import tempfile
import zipfile
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, MetaData, Table, literal, select
from sqlalchemy.exc import DBAPIError, StatementError

from kingpost.backups import archive, schema
from kingpost.backups.archive import Manifest
from kingpost.backups.loading import load
from kingpost.store.database import open_engine, sqlite_url
from solvers.quantities.errors import InputError

# All that a service holds if it was started and never set up.
_NOBODYS_DATA = {"secrets", "guesses", schema.VERSION_TABLE}
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def restore(url: str | URL, path: Path, replace: bool = False) -> Manifest:
    """A database that holds anything is overwritten only with `replace`."""
    engine = open_engine(url)
    into = _into_sqlite if engine.dialect.name == "sqlite" else _into_postgresql
    try:
        with archive.opened(path) as (source, manifest):
            into(engine, source, manifest, replace)
    except (StatementError, sqlite3.Error) as error:
        cause = str(getattr(error, "orig", error)).partition("\n")[0].rstrip(".")
        raise InputError(f"{path} could not be restored: {cause}. Nothing was changed.") from None
    finally:
        engine.dispose()
    return manifest


def _into_postgresql(
    engine: Engine, source: zipfile.ZipFile, manifest: Manifest, replace: bool
) -> None:
    place = str(engine.url.set(query={}))  # the query may hold a password
    with engine.begin() as connection:
        connection.exec_driver_sql("SET LOCAL lock_timeout = '30s'")
        if revision := schema.revision_of(connection):
            if not schema.is_known(connection, revision):
                raise InputError(
                    f"{place} belongs to a newer Kingpost or to another program. "
                    "Restore into an empty database."
                )
            tables = schema.tables_at(connection, revision)
            if not replace:
                _refuse_data(connection, tables, place)
            for table in reversed(tables):
                table.drop(connection)
            connection.exec_driver_sql(f"DROP TABLE {schema.VERSION_TABLE}")
        load(connection, source, manifest)


def _into_sqlite(
    engine: Engine, source: zipfile.ZipFile, manifest: Manifest, replace: bool
) -> None:
    target = Path(str(engine.url.database)).absolute()
    if not replace and target.exists():
        _refuse_used_file(engine, target)
    target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".restoring-", dir=target.parent) as folder:
        built = Path(folder, "kingpost.db")
        _build(built, source, manifest)
        try:
            _copy(built, target)
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode not in _DAMAGED:
                raise
            _set_aside(target)
            _copy(built, target)


def _refuse_used_file(engine: Engine, target: Path) -> None:
    try:
        with engine.connect() as connection:
            metadata = MetaData()
            metadata.reflect(connection)
            _refuse_data(connection, list(metadata.tables.values()), str(target))
    except DBAPIError as error:
        raise InputError(
            f"{target} cannot be read: {error.orig}. Add --replace to restore in its place."
        ) from None


def _refuse_data(connection: Connection, tables: Sequence[Table], place: str) -> None:
    for table in tables:
        a_row = select(literal(1)).select_from(table).limit(1)
        if table.name not in _NOBODYS_DATA and connection.scalar(a_row):
            raise InputError(
                f"{place} already holds data, so nothing was changed. To overwrite all of it, "
                "stop the service, run `kingpost backup`, and then add --replace."
            )


def _build(path: Path, source: zipfile.ZipFile, manifest: Manifest) -> None:
    engine = open_engine(sqlite_url(path))
    try:
        with engine.connect() as connection:
            # A migration alters a table by dropping and copying it, which must not cascade.
            connection.exec_driver_sql("PRAGMA foreign_keys=OFF")
            connection.exec_driver_sql("BEGIN")
            load(connection, source, manifest)
            with archive.reading(str(source.filename)):
                if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                    raise ValueError
            connection.commit()
    finally:
        engine.dispose()


def _copy(built: Path, target: Path) -> None:
    """SQLite's own copy is one transaction. A rename would leave the old write-ahead log."""
    with closing(sqlite3.connect(built)) as new, closing(sqlite3.connect(target)) as old:
        old.execute("BEGIN IMMEDIATE")  # the copy itself would wait for ever on a writer
        old.rollback()
        new.backup(old)


def _set_aside(damaged: Path) -> None:
    kept = f"{damaged}.damaged-{secrets.token_hex(3)}"
    for suffix in ("", "-wal", "-shm"):
        if (part := Path(f"{damaged}{suffix}")).exists():
            part.rename(f"{kept}{suffix}")

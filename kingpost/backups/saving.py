"""Writes a backup from one snapshot of the database, without making any writer wait."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy import URL, Connection, Table, select
from sqlalchemy.exc import DBAPIError

from kingpost.backups import archive, schema
from kingpost.backups.archive import Manifest, SavedTable
from kingpost.files import replacing
from kingpost.store.database import open_engine
from solvers.quantities.errors import InputError

_ROWS_AT_A_TIME = 500
_QUICK_COMPRESSION = 1  # most of the bytes are variants, which are compressed already


def back_up(url: str | URL, path: Path) -> Manifest:
    """The database is not migrated first, so this also serves just before an upgrade."""
    if path.is_file() and path.stat().st_size and not archive.is_backup(path):
        raise InputError(f"{path} exists and is not a backup. Choose another name.")
    with _snapshot(url) as (connection, revision), replacing(path) as scratch:
        made_at = datetime.now(UTC)
        scratch.touch(mode=0o600)  # it holds password hashes and the service's secrets
        with zipfile.ZipFile(
            scratch, "w", zipfile.ZIP_DEFLATED, compresslevel=_QUICK_COMPRESSION
        ) as target:
            tables = schema.tables_at(connection, revision)
            saved = {table.name: _save(connection, table, target) for table in tables}
            manifest = Manifest(revision=revision, made_at=made_at, tables=saved)
            target.writestr(archive.MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


@contextmanager
def _snapshot(url: str | URL) -> Iterator[tuple[Connection, str]]:
    engine = open_engine(url)
    is_sqlite = engine.dialect.name == "sqlite"
    place = engine.url.database if is_sqlite else engine.url.set(query={})
    nothing = InputError(
        f"There is no Kingpost data in {place}. Use the same settings as `kingpost serve`."
    )
    if is_sqlite and not Path(str(place)).is_file():
        raise nothing
    try:
        with engine.connect() as connection:
            connection.exec_driver_sql(
                "BEGIN"
                if is_sqlite
                else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
            )
            revision = schema.revision_of(connection)
            if revision is None:
                raise nothing
            if not schema.is_known(connection, revision):
                raise InputError(f"{place} is from a newer Kingpost. Back it up with that one.")
            yield connection, revision
    except DBAPIError as error:
        raise InputError(f"Cannot read the database {place}: {error.orig}") from None
    finally:
        engine.dispose()


def _save(connection: Connection, table: Table, target: zipfile.ZipFile) -> SavedTable:
    query = select(table).order_by(*table.primary_key).execution_options(yield_per=_ROWS_AT_A_TIME)
    count = 0
    name = archive.member_name(table.name)
    with target.open(name, "w", force_zip64=True) as member, connection.execute(query) as result:
        for rows in result.partitions():
            member.write(b"".join(archive.row_line(list(row)) for row in rows))
            count += len(rows)
    last_id = schema.last_id(connection, table)
    return SavedTable(columns=table.columns.keys(), rows=count, last_id=last_id)

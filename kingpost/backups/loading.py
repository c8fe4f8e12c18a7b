"""Builds a backup's own schema, fills it, and then migrates it to this release's."""

import json
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from sqlalchemy import Connection, Table, func, select

from kingpost.backups import archive, schema
from kingpost.backups.archive import Manifest, SavedTable

_ROWS_AT_A_TIME = 500


def load(connection: Connection, source: zipfile.ZipFile, manifest: Manifest) -> None:
    """Into a database without Kingpost's tables, within the caller's transaction."""
    if not schema.is_known(connection, manifest.revision):
        raise archive.from_newer_release(str(source.filename))
    schema.migrate(connection, manifest.revision)
    tables = schema.tables_at(connection, manifest.revision)
    with archive.reading(str(source.filename)):
        if {table.name for table in tables} != manifest.tables.keys():
            raise ValueError
    for table in reversed(tables):
        connection.execute(table.delete())  # a migration may have put rows there
    for table in tables:
        saved = manifest.tables[table.name]
        rows = _rows(source, table, saved)
        while batch := list(islice(rows, _ROWS_AT_A_TIME)):
            connection.execute(table.insert(), batch)
        if table.autoincrement_column is not None:
            highest = connection.scalar(select(func.max(table.autoincrement_column)))
            if last_id := max(highest or 0, saved.last_id or 0):
                schema.set_last_id(connection, table, last_id)
    schema.migrate(connection, "head")


def _rows(source: zipfile.ZipFile, table: Table, saved: SavedTable) -> Iterator[dict[str, Any]]:
    count = 0
    with archive.reading(str(source.filename)):
        if set(saved.columns) != set(table.columns.keys()):
            raise ValueError
        readers = {name: archive.value_reader(table.columns[name]) for name in saved.columns}
        with source.open(archive.member_name(table.name)) as member:
            for line in member:
                values = zip(readers.items(), json.loads(line), strict=True)
                yield {name: None if raw is None else read(raw) for (name, read), raw in values}
                count += 1
        if count != saved.rows:
            raise ValueError

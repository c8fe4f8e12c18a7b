"""The backup file: a ZIP of `kingpost-backup.json` and a `tables/NAME.jsonl` for each table.

A line is one row, as a list in the order of the manifest's columns. Times are ISO 8601 in UTC,
and bytes are base64. The ZIP's checksums and the manifest's counts show any damage.
"""

import base64
import json
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from sqlalchemy import Column, Date, DateTime, LargeBinary

from solvers.quantities.errors import InputError
from solvers.quantities.words import counted

FORMAT = 1
MANIFEST = "kingpost-backup.json"
_MANIFEST_LIMIT = 1_000_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError)


class SavedTable(BaseModel):
    columns: list[str]
    rows: int
    last_id: int | None = None  # the highest ever used, so that no old link finds a new row


class Manifest(BaseModel):
    format: int = FORMAT
    revision: str  # of the schema
    made_at: datetime
    tables: dict[str, SavedTable]

    @property
    def contents(self) -> str:
        counts = {name: self.tables[f"{name}s"].rows for name in ("course", "user", "submission")}
        return ", ".join(counted(count, name) for name, count in counts.items())


def member_name(table: str) -> str:
    return f"tables/{table}.jsonl"


def row_line(values: list[Any]) -> bytes:
    return json.dumps(values, default=_as_text, separators=(",", ":")).encode() + b"\n"


def value_reader(column: Column[Any]) -> Callable[[Any], Any]:
    """What turns a line's value, if it is not null, back into this column's."""
    if isinstance(column.type, LargeBinary):
        return base64.b64decode
    if isinstance(column.type, DateTime):
        return datetime.fromisoformat
    return date.fromisoformat if isinstance(column.type, Date) else lambda value: value


def is_backup(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return MANIFEST in archive.namelist()
    except _DAMAGE:
        return False


@contextmanager
def opened(path: Path) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    if not path.is_file():
        raise InputError(f"There is no file {path}.")
    with path.open("rb") as file:
        if not is_backup(path):
            raise InputError(f"{path} is not a Kingpost backup, or it is cut short or damaged.")
        with zipfile.ZipFile(file) as archive:
            with reading(path), archive.open(MANIFEST) as member:
                fields = json.loads(member.read(_MANIFEST_LIMIT))
                if fields["format"] > FORMAT:
                    raise from_newer_release(path)
                manifest = Manifest.model_validate(fields)
            yield archive, manifest


@contextmanager
def reading(path: Path | str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (*_DAMAGE, ValueError, KeyError, TypeError):
        raise InputError(f"{path} is damaged. Nothing was changed. Use another backup.") from None


def from_newer_release(path: Path | str) -> InputError:
    return InputError(f"{path} is from a newer Kingpost. Upgrade, then restore it.")


def _as_text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")

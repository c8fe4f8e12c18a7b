"""Writes several files into a folder: all of them, or none."""

import filecmp
import shutil
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from solvers.quantities.errors import InputError


@dataclass
class Staging:
    folder: Path  # where to write meanwhile
    set_aside: Path | None = None  # where the files that were replaced went, if they were kept


@contextmanager
def filling(
    folder: Path, precious: Collection[str], derived: Collection[str] = ()
) -> Iterator[Staging]:
    """Where a `precious` file would change, all that is replaced moves to a folder of its own.

    Files that match a pattern in `derived` are then out of date, and move too.
    """
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder.")
    is_new, scratch = not folder.exists(), None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=folder))
        staging = Staging(scratch / "new")
        staging.folder.mkdir()
        yield staging
        outdated: list[str] = []
        if any(_differs(staging.folder / name, folder / name) for name in precious):
            aside = (folder / f"earlier-{number}" for number in count(1))
            staging.set_aside = next(each for each in aside if not each.exists())
            outdated = [each.name for pattern in derived for each in folder.glob(pattern)]
        _swap(staging.folder, folder, staging.set_aside or scratch / "old", outdated)
    except OSError as error:
        raise InputError(
            f"{folder} cannot be written: {error.strerror or error}. "
            "If one of its files is open in another program, close it."
        ) from None
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)
        if is_new:
            with suppress(OSError):
                folder.rmdir()  # only if it is empty


def _differs(new: Path, old: Path) -> bool:
    if old.is_dir():  # it may hold files of the user's own
        return any(_differs(new / each.name, each) for each in old.iterdir())
    return old.exists() and not (new.is_file() and filecmp.cmp(new, old, shallow=False))


def _swap(new: Path, folder: Path, old: Path, outdated: Collection[str]) -> None:
    names = sorted(each.name for each in new.iterdir())
    leaving = sorted({*names, *outdated})
    moves = [(folder / name, old / name) for name in leaving if (folder / name).exists()]
    moves += [(new / name, folder / name) for name in names]
    old.mkdir()
    made: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            source.rename(target)
            made.append((source, target))
    except BaseException:
        for source, target in reversed(made):
            target.rename(source)
        old.rmdir()
        raise

"""A pack: who was given which variants, whole, so that no upgrade changes a key.

It is a zip of `pack.json` and a file for each variant. Its format is versioned.
"""

import json
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from pydantic import TypeAdapter

from generator.variant import Variant
from kingpost.exports.archives import Archive, file_stem
from kingpost.exports.assignment import Assignment
from kingpost.exports.drawing import Drawn
from kingpost.rosters import Student
from solvers.quantities.errors import InputError
from solvers.quantities.files import MEGABYTE

FORMAT_VERSION = 1
PACK = "pack.kingpost"

_INDEX = "pack.json"
_LARGEST_ENTRY = 250 * MEGABYTE


@dataclass(frozen=True)
class Handout:
    """One student's sheet, or one version."""

    code: str
    student: Student | None
    version: int | None
    variants: tuple[str, ...]  # a fingerprint for each problem

    @property
    def label(self) -> str:
        return self.student.label if self.student else f"Version {self.version}"

    @property
    def stem(self) -> str:
        name = self.student.name if self.student else f"version {self.version:03}"
        return f"{file_stem(name)}-{self.code}".lstrip("-")


@dataclass(frozen=True)
class _Index:
    format: int
    assignment: Assignment
    handouts: tuple[Handout, ...]


@dataclass(frozen=True)
class Pack:
    assignment: Assignment
    handouts: tuple[Handout, ...]
    drawn: Mapping[tuple[int, str], Drawn]  # by problem, from 1, and fingerprint

    def drawn_for(self, handout: Handout) -> list[Drawn]:
        return [self.drawn[each] for each in enumerate(handout.variants, 1)]

    def variants(self, handout: Handout) -> list[Variant]:
        return [drawn.variant() for drawn in self.drawn_for(handout)]

    def write(self, path: Path) -> None:
        index = _Index(FORMAT_VERSION, self.assignment, self.handouts)
        with Archive(path) as archive:
            archive.add(_INDEX, TypeAdapter(_Index).dump_json(index, indent=1))
            for key, drawn in sorted(self.drawn.items()):
                archive.add(_entry(*key), drawn.json)


def read_pack(path: Path) -> Pack:
    """`path` is the pack, or the folder that holds it."""
    path = path / PACK if path.is_dir() else path
    if not path.is_file():
        raise InputError(f"There is no pack at {path}. A paper export writes one, named {PACK}.")
    try:
        with zipfile.ZipFile(path) as archive:
            return _read(archive)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError):
        raise InputError(
            f"{path} is not a Kingpost pack, or it is damaged. Name the {PACK} that the paper "
            "export wrote, and after it the answer sheet."
        ) from None


def _read(archive: zipfile.ZipFile) -> Pack:
    def content(name: str) -> bytes:
        if archive.getinfo(name).file_size > _LARGEST_ENTRY:
            raise ValueError(name)
        return archive.read(name)

    data = json.loads(content(_INDEX))
    if data["format"] > FORMAT_VERSION:
        raise InputError("This pack is from a newer Kingpost. Upgrade to open it.")
    index = TypeAdapter(_Index).validate_python(data)
    drawn: dict[tuple[int, str], Drawn] = {}
    for handout in index.handouts:
        if len(handout.variants) != len(index.assignment.problems):
            raise ValueError(handout.code)
        for key in set(enumerate(handout.variants, 1)) - drawn.keys():
            text = content(_entry(*key))
            drawn[key] = Drawn(key[1], json.loads(text)["seed"], zlib.compress(text))
    return Pack(index.assignment, index.handouts, drawn)


def _entry(problem: int, fingerprint: str) -> str:
    return f"variants/{problem}-{fingerprint}.json"

"""The catalog of templates, and finding one by its id or its path."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.files import decode_text, parse_document, read_text

if TYPE_CHECKING:
    from generator.template import Template

_ASSIGNMENTS = "assignments"  # the one folder of the catalog that is no topic

# In the order of the course.
TOPICS: Mapping[str, str] = {
    "loads": "Loads",
    "statics": "Statics",
    "trusses": "Trusses",
    "internal-forces": "Internal forces",
    "cables-arches": "Cables and arches",
    "influence-lines": "Influence lines",
    "deflections": "Deflections",
    "force-method": "The force method",
    "indeterminate-trusses": "Indeterminate trusses",
    "indeterminate-arches": "Indeterminate arches",
    "indeterminate-frames": "Indeterminate frames",
    "slope-deflection": "Slope-deflection",
    "moment-distribution": "Moment distribution",
    "approximate": "Approximate methods",
}


@dataclass(frozen=True)
class Listing:
    """What a list or a gallery shows of a template. It is cheap, since nothing is drawn."""

    id: str
    title: str
    topic: str
    family: str | None
    level: str | None
    minutes: int | None
    easy_to_copy: bool  # every answer is a symbol, a choice or a count
    source: str

    def __repr__(self) -> str:
        return f"Listing(id={self.id!r}, title={self.title!r}, topic={self.topic!r})"


@cache
def catalog() -> tuple[Listing, ...]:
    places = {topic: place for place, topic in enumerate(TOPICS)}
    listings = (listing_of(_shipped_text(id), id) for id in _shipped())
    return tuple(sorted(listings, key=lambda each: (places.get(each.topic, len(places)), each.id)))


def catalog_ids() -> tuple[str, ...]:
    return tuple(_shipped())


def example() -> str:
    """A commented template to start from."""
    return decode_text((files("generator") / "template" / "example.toml").read_bytes())


def listing_of(text: str, id: str) -> Listing:
    """Of a template that reads without fault."""
    keys = parse_document(text, id)
    family, level, minutes = (keys.get(key) for key in ("family", "level", "minutes"))
    title, topic = str(keys.get("title", id)), str(keys.get("topic", ""))
    return Listing(id, title, topic, family, level, minutes, _is_easy_to_copy(keys), text)


def source_of(name: str | os.PathLike[str], folder: Path | None = None) -> tuple[str, str]:
    """The id and text of a catalog template, or of a file. A relative path starts at `folder`."""
    if not isinstance(name, str | os.PathLike):
        raise InputError("Name a template by its id, such as 'tied-arch', or by its path.")
    if isinstance(name, str) and name in _shipped():
        return name, _shipped_text(name)
    path = (folder or Path()) / name
    if isinstance(name, str) and not _looks_like_a_file(name, path):
        hint = suggestion(name, _shipped()) or " `kingpost list` shows the catalog."
        raise InputError(f"There is no template '{name[:80]}'.{hint}")
    return path.stem, read_text(path)


def load(name: str | os.PathLike[str], folder: Path | None = None) -> "Template":
    """By id or by path. Use `shipped` for a name that comes from a web page."""
    from generator.template import read_template

    if isinstance(name, str) and name in _shipped():
        return shipped(name)
    id, text = source_of(name, folder)
    return read_template(text, id)


def shipped(id: str) -> "Template":
    """A catalog template. It never reads any other file."""
    from generator.template import parse_template

    if id not in _shipped():
        raise InputError(f"There is no template '{id[:80]}'.{suggestion(id, _shipped())}")
    return parse_template(_shipped_text(id), id)


def ready_sources() -> Mapping[str, str]:
    """The text of each assignment file that ships with the catalog, by its id."""
    return {id: decode_text(file.read_bytes()) for id, file in _ready().items()}


def assignment_source(name: str) -> tuple[str, Path | None]:
    """The text of a ready assignment or of a file, and the folder in which its paths start."""
    if name in _ready():
        return decode_text(_ready()[name].read_bytes()), None
    if not _looks_like_a_file(name, Path(name)):
        hint = suggestion(name, _ready()) or f" The ready ones are: {', '.join(_ready())}."
        if name in _shipped():
            hint = f' It is a template: name it in a file, as problems = ["{name}"].'
        raise InputError(f"There is no assignment '{name[:80]}'.{hint}")
    return read_text(Path(name)), Path(name).parent


def _looks_like_a_file(name: str, path: Path) -> bool:
    # Unlike Path.is_file, this does not raise on a name that is too long.
    return any(sign in name for sign in "./\\") or os.path.isfile(path)  # noqa: PTH113


@cache
def _shipped() -> Mapping[str, Traversable]:
    folders = files("kingpost.templates").iterdir()
    return _by_id(each for each in folders if each.name != _ASSIGNMENTS)


@cache
def _ready() -> Mapping[str, Traversable]:
    return _by_id([files("kingpost.templates") / _ASSIGNMENTS])


def _by_id(folders: Iterable[Traversable]) -> Mapping[str, Traversable]:
    inside = (file for folder in folders if folder.is_dir() for file in folder.iterdir())
    found = (file for file in inside if file.name.endswith(".toml"))
    return {file.name.removesuffix(".toml"): file for file in sorted(found, key=lambda f: f.name)}


@cache
def _shipped_text(id: str) -> str:
    return decode_text(_shipped()[id].read_bytes())


def _is_easy_to_copy(keys: Mapping[str, Any]) -> bool:
    groups = keys.get("choices", {}).values()
    pieces = [keys, *(alternative for group in groups for alternative in group.values())]
    parts = [part for piece in pieces for part in piece.get("parts", ())]
    return any(piece.get("symbols") for piece in pieces) or all(
        part.keys() & {"choose", "options", "count"} or part.get("ask") == "degree()"
        for part in parts
    )

"""Checks a structure file's shape, and cuts out what is faulty so that the rest can be checked."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from solvers.quantities.errors import Fault, suggestion
from solvers.schema import StructureFile

Path = tuple[str | int, ...]
Schema = Mapping[str, Any]
MOST_FAULTS = 200


class Faulty:
    """Stands where a value was refused, so that it is not also reported as missing."""


FAULTY = Faulty()


def check_shape(data: Mapping[str, Any]) -> tuple[Mapping[str, Any], list[Fault]]:
    try:
        _adapter().validate_python(data)
    except ValidationError as refusal:
        errors = refusal.errors(include_url=False, include_input=False)
    else:
        return data, []
    found: dict[Path, str] = {}
    for error in errors:
        path = _path_in(data, error["loc"])
        if error["type"] == "missing":
            path = (*path, error["loc"][-1])
        found.setdefault(path, error["type"])
    # Each branch of a union complains; the one that got furthest says the most.
    parents = {path[:depth] for path in found for depth in range(len(path))}
    found = {path: kind for path, kind in found.items() if path not in parents}
    faults = [Fault(key_of(p), _message(p, kind)) for p, kind in list(found.items())[:MOST_FAULTS]]
    pruned = _copy(data, 5)
    for path, kind in found.items():
        _cut(pruned, path, kind)
    return pruned, faults


def key_of(path: Path) -> str:
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
    return "".join(steps).removeprefix(".")


@cache
def _adapter() -> TypeAdapter[StructureFile]:
    return TypeAdapter(StructureFile)


@cache
def _schema() -> Schema:
    return _adapter().json_schema()


def _path_in(data: Any, location: Sequence[str | int]) -> Path:
    """A location without the names that pydantic gives to a union's branches."""
    path: list[str | int] = []
    for step in location:
        in_table = isinstance(data, Mapping) and step in data
        if in_table or (isinstance(data, list | tuple) and isinstance(step, int)):
            path.append(step)
            data = data[step]
    return tuple(path)


def _message(path: Path, kind: str) -> str:
    schema, expected, keys = _schema(), "a table", []
    for step in path:
        branches = [_resolved(branch) for branch in schema.get("anyOf", [schema])]
        keys = [key for branch in branches for key in branch.get("properties", {})]
        inner = (
            branch.get("properties", {}).get(step)
            or branch.get("additionalProperties")
            or branch.get("items")
            for branch in branches
        )
        schema = next(filter(None, inner), {})
        expected = schema.get("description", expected)
    if kind == "extra_forbidden":
        return f"unknown key.{suggestion(str(path[-1]), keys)} Allowed: {', '.join(keys)}."
    return f"{'missing; it ' if kind == 'missing' else ''}should be {expected}."


def _resolved(schema: Schema) -> Schema:
    definition: Schema = _schema()["$defs"].get(schema.get("$ref", "").rpartition("/")[2], schema)
    return definition


def _copy(value: Any, depth: int) -> Any:
    if depth and isinstance(value, Mapping):
        return {key: _copy(item, depth - 1) for key, item in value.items()}
    if depth and isinstance(value, list | tuple):
        return [_copy(item, depth - 1) for item in value]
    return value


def _cut(data: Any, path: Path, kind: str) -> None:
    if not path:
        return
    for step in path[:-1]:
        data = data[step]
    if kind in ("extra_forbidden", "invalid_key"):
        del data[path[-1]]
    else:
        data[path[-1]] = FAULTY

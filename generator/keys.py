"""The tables of a template as pydantic models, with each fault worded for an author."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

from solvers.quantities.errors import Fault, InputError, suggestion
from solvers.reading.shape import MOST_FAULTS, Path

_WORDING = {
    "Input should": "This should",
    "a valid string": "text, in quotes",
    "a valid dictionary": "a table",
    "a valid integer": "a whole number",
    "a valid boolean": "true or false",
    "a valid ": "a ",
    "Value error, ": "",
    " after validation": "",
    "String should": "The text should",
    "Dictionary should": "The table should",
}


class Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


SomeKeys = TypeVar("SomeKeys", bound=Keys)


def read_keys(
    keys: type[SomeKeys], table: Mapping[str, Any], key_at: Callable[[Path], str]
) -> SomeKeys:
    """`key_at` says where a path within the table stands in the template."""
    try:
        return keys.model_validate(table)
    except ValidationError as refusal:
        errors = refusal.errors(include_input=False)[:MOST_FAULTS]
    found: dict[Path, str] = {}
    for error in errors:
        path = _path_in(table, error["loc"])
        path += error["loc"][-1:] if error["type"] == "missing" else ()
        found.setdefault(path, _message(keys, error))
    # Each branch of a union complains; the one that got furthest says the most.
    parents = {path[:depth] for path in found for depth in range(len(path))}
    raise InputError.listing(
        Fault(key_at(path), message) for path, message in found.items() if path not in parents
    )


def _path_in(node: Any, location: Sequence[str | int]) -> Path:
    """Steps that are not in the table name the branches of a union."""
    path: Path = ()
    for step in location:
        in_list = isinstance(node, list) and step in range(len(node))
        if in_list or (isinstance(node, Mapping) and step in node):
            path, node = (*path, step), node[step]
    return path


def _message(keys: type[BaseModel], error: Any) -> str:
    if error["type"] == "missing":
        return "This key is required."
    if error["type"] == "extra_forbidden":
        *path, name = error["loc"]
        for step in path:
            field = keys.model_fields.get(step)
            keys = next(_models_in(field.annotation), keys) if field else keys
        allowed = [field.alias or key for key, field in keys.model_fields.items()]
        return f"Unknown key.{suggestion(str(name), allowed)} Allowed: {', '.join(allowed)}."
    message: str = error["msg"].partition(" or instance of")[0]
    for theirs, ours in _WORDING.items():
        message = message.replace(theirs, ours)
    return message.removesuffix(".") + "."


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    for inner in get_args(annotation):
        yield from _models_in(inner)
    if (
        not get_args(annotation)
        and isinstance(annotation, type)
        and issubclass(annotation, BaseModel)
    ):
        yield annotation

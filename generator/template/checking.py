"""Checks a table against a pydantic model, and words each error for an author."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from generator.template.lines import joined
from generator.template.tables import Table
from solvers.quantities.errors import Fault, InputError, suggestion
from solvers.reading.shape import MOST_FAULTS

Keys = TypeVar("Keys", bound=BaseModel)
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


def kind_of(table: Table, kinds: Sequence[str]) -> str:
    kind = table.get("kind")
    if isinstance(kind, str) and kind in kinds:
        return kind
    hint = suggestion(kind, kinds) if isinstance(kind, str) else ""
    raise InputError.at(table.origin("kind"), f"The kind is one of: {', '.join(kinds)}.{hint}")


def validated(keys: type[Keys], table: Table, skip: str = "") -> Keys:
    try:
        return keys.model_validate({name: value for name, value in table.items() if name != skip})
    except ValidationError as refusal:
        faults: dict[str, Fault] = {}
        for error in refusal.errors(include_input=False)[:MOST_FAULTS]:
            key = _key(table, error["loc"], error["type"] == "missing")
            faults.setdefault(key, Fault(key, _message(keys, error)))
        raise InputError.listing(faults.values()) from None


def _key(table: Table, location: Sequence[str | int], missing: bool) -> str:
    """Steps that are not in the table name the branches of a union."""
    node: Any = table
    key = table.key
    for step in location:
        if isinstance(node, Table) and step in node:
            key, node = node.origin(str(step)), node[str(step)]
        elif isinstance(node, list) and isinstance(step, int):
            key, node = joined(key, step), node[step]
    return joined(key, location[-1]) if missing else key


def _message(keys: type[BaseModel], error: Any) -> str:
    if error["type"] == "missing":
        return "This key is required."
    if error["type"] == "extra_forbidden":
        *path, name = error["loc"]
        for step in path:
            field = keys.model_fields.get(step)
            keys = next(_models_in(field.annotation), keys) if field else keys
        allowed = keys.model_fields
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

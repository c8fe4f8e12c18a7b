"""Checks a table against its keys, and names each fault by where its author wrote it."""

from collections.abc import Sequence

from generator.keys import SomeKeys, read_keys
from generator.template.tables import Table, key_at
from solvers.quantities.errors import InputError, suggestion


def kind_of(table: Table, kinds: Sequence[str]) -> str:
    kind = table.get("kind")
    if isinstance(kind, str) and kind in kinds:
        return kind
    hint = suggestion(kind, kinds) if isinstance(kind, str) else ""
    raise InputError.at(table.origin("kind"), f"The kind is one of: {', '.join(kinds)}.{hint}")


def validated(keys: type[SomeKeys], table: Table, skip: str = "") -> SomeKeys:
    given = {name: value for name, value in table.items() if name != skip}
    return read_keys(keys, given, lambda path: key_at(table, path))

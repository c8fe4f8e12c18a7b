"""Carries the names, asks and prose of `[[parts]]` entries over to the structure as drawn."""

import re
from dataclasses import dataclass
from typing import Any

from generator.faults import under_key
from generator.template.mirror import Mirror
from generator.template.places import Places
from generator.template.references import NODE_ASKS, call_at
from generator.template.resolving import FORMULA_KEYS, PROSE_KEYS
from generator.template.tables import Table, listed, texts
from solvers.quantities.errors import InputError

_ASK_KEYS = frozenset({"ask", "draw", "of", "redundants", "offer"})
_NAME_KEYS = frozenset({"end_moment", "member", "origin", "from", "to"})
_MADE_ID = re.compile(r"(?:R[xym]|u[xy]|rz|[NVM]|Mm(?:ax|in)|IL|DF|FEM)_[A-Z]")
_NAMED_TABLES = {"stiffen": "member", "supports": "node"}


@dataclass(frozen=True)
class Carrier:
    places: Places
    mirror: Mirror | None

    def prose(self, text: str) -> str:
        named = self.places.named(text)
        return self.mirror.renaming.prose(named) if self.mirror else named

    def asks(self, given: Any) -> list[Any]:
        carried: list[Any] = []
        for text in listed(given):
            if isinstance(text, str):
                asks = self.places.asks(text)
                carried += [self.mirror.ask(ask) for ask in asks] if self.mirror else asks
            else:
                carried.append(self.asks(text) if isinstance(text, list) else text)
        return carried

    def names(self, selectors: Any, kind: str) -> list[str]:
        return [self._name(name) for name in self.places.names.select(selectors, kind)]

    def entries(self, tables: list[Table]) -> dict[str, dict[str, Any]]:
        """By where each stands in the template."""
        used = {
            name: key
            for table in tables
            for text, under, key in texts(table, table.key)
            if under in FORMULA_KEYS
            for name in re.findall(r"\w+", text)
        }
        if self.mirror:
            self._require_own_ids(tables, used)
        return {table.key: self.entry(table, str(table.get("id")) in used) for table in tables}

    def _require_own_ids(self, tables: list[Table], used: dict[str, str]) -> None:
        """An id made from a name, such as Rm_A, means another part once the names have turned."""
        own = [name for table in tables for name in (table.get("id"), *_using(table))]
        for name, key in used.items():
            if _MADE_ID.match(name) and name not in own and name not in self.places.scope:
                raise InputError.at(
                    key, f"The mirror image renames {name}. Give that part an `id`, and use it."
                )

    def entry(self, table: Table, exact: bool = False) -> dict[str, Any]:
        """`exact` asks keep their values, sign and all, because a formula uses them."""
        carried = {}
        for key, value in table.items():
            with under_key(table.origin(key)):
                carried[key] = self._value(key, value, table, exact)
        return self._origin(table) | carried

    def _origin(self, table: Table) -> dict[str, str]:
        """An author who picks or words a stretch counts x from the end that they wrote first."""
        if self.mirror and "expression" in table and table.keys() & {"segment", "prompt"}:
            name = self.places.named(str(table.get("member")))
            if member := self.places.structure.members.get(name):
                return {"origin": self._name(member.first)}
        return {}

    def _value(self, key: str, value: Any, table: Table, exact: bool) -> Any:
        if key == "using" and isinstance(value, Table):
            return {name: self._used(ask) for name, ask in value.items()}
        if key in _NAMED_TABLES and isinstance(value, Table):
            kind = _NAMED_TABLES[key]
            return {name: given for of, given in value.items() for name in self.names(of, kind)}
        if key == "ask" and isinstance(value, str) and (exact or _is_worded(value, table)):
            return self._used(value)
        if key in _ASK_KEYS:
            asks = self.asks(value)
            return asks[0] if isinstance(value, str) and len(asks) == 1 else asks
        if key == "members":
            return self.names(value, "member")
        if key == "at" and isinstance(value, list):
            return [self._distance(at, str(table.get("draw"))) for at in value]
        if isinstance(value, Table):
            return self.entry(value)
        if isinstance(value, list):
            return [self._value(key, item, table, exact) for item in value]
        if not isinstance(value, str) or key in FORMULA_KEYS:
            return value
        if key in _NAME_KEYS or key == "at":
            return self._name(self.places.named(value))
        if key == "label" and self.mirror:
            return self.mirror.renaming.maths(value)
        return self.prose(value) if key in PROSE_KEYS else value

    def _name(self, name: str) -> str:
        return self.mirror.renaming.name(name) if self.mirror else name

    def _used(self, ask: Any) -> Any:
        if not isinstance(ask, str):
            return self.entry(ask, exact=True) if isinstance(ask, Table) else ask
        spelt = self.places.ask(ask)
        return self.mirror.same_value(spelt) if self.mirror else spelt

    def _distance(self, at: Any, diagram: str) -> float:
        structure = self.places.structure
        on_deck = structure.deck and diagram.startswith("IL")
        nodes = structure.deck.nodes if on_deck and structure.deck else structure.nodes
        xs = [structure.nodes[node][0] for node in nodes]
        distance = self.places.distance(str(at), xs[0] if on_deck else min(xs))
        return max(xs) - min(xs) - distance if self.mirror else distance


def _using(entry: Table) -> list[str]:
    return list(entry["using"]) if isinstance(entry.get("using"), Table) else []


def _is_worded(ask: str, entry: Table) -> bool:
    """An author who words a reaction or a movement, such as "the thrust", means its direction."""
    found = call_at(ask)
    return "prompt" in entry and found is not None and found[0].head in NODE_ASKS

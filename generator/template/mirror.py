"""The mirror image of a structure, left for right.

Every beam is also reversed, so that it still runs from left to right and its moments, normal loads
and gradients keep their signs. Shears, horizontal forces and couples change sign.
"""

import math
from typing import Any

from generator.amounts import ZERO
from generator.figures.style import Coordinate, Mark
from generator.template.references import (
    NODE_ASKS,
    SECTION_ASKS,
    Call,
    call_at,
    position_text,
    rewritten,
)
from generator.template.renaming import Renaming
from generator.template.spans import as_amount, member_span
from generator.template.tables import Table
from solvers.model import PointLoad, Structure

_HANDED = frozenset({"Rx", "Rm", "ux", "rz", "V"})
_JUMPS = {"M": ("m",), "V": ("fx", "fy"), "N": ("fx", "fy")}


def _negated(table: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: -as_amount(value) if key in keys else value for key, value in table.items()}


class Mirror:
    """`structure` is `table`, already read without fault."""

    def __init__(self, table: Table, structure: Structure, renaming: Renaming) -> None:
        self._table, self._structure = table, structure
        self.renaming = renaming
        self._node, self._member = self.renaming.nodes, self.renaming.members

    def structure(self) -> dict[str, Any]:
        given = self._table
        image = {**given, "nodes": self._nodes(), "members": self._members()}
        supports = {
            self._node[node]: _negated(kind, "angle") if isinstance(kind, dict) else kind
            for node, kind in given["supports"].items()
        }
        image["supports"] = {node: supports[node] for node in image["nodes"] if node in supports}
        if "loads" in given:
            image["loads"] = [self._load(load) for load in given["loads"]]
        if "deck" in given:
            nodes = [self._node[node] for node in reversed(given["deck"]["nodes"])]
            image["deck"] = {**given["deck"], "nodes": nodes}
        if "train" in given:
            image["train"] = {
                key: value[::-1] if isinstance(value, list) else value
                for key, value in given["train"].items()
            }
        return image

    def mark(self, mark: Mark) -> Mark:
        span = self._structure.members[mark.member].axis.span
        return Mark(
            self.renaming.name(mark.name), self._member[mark.member], span - mark.at, mark.section
        )

    def coordinate(self, coordinate: Coordinate) -> Coordinate:
        member = self._member[coordinate.member]
        return Coordinate(member, coordinate.name, not coordinate.from_second)

    def ask(self, text: str) -> str:
        """The same quantity at the mirrored place, in the usual sign convention."""
        return rewritten(text, self._call)

    def same_value(self, text: str) -> str:
        """The ask that has on the image the value which `text` had."""
        found = call_at(text)
        effect = found and (call_at(found[0].arguments[0]) or found)
        image = self.ask(text).strip()
        if not effect or effect[0].head not in _HANDED:
            return image
        for one, other in (("_max(", "_min("), ("_min(", "_max(")):
            if one in text:
                image = image.replace(one, other)
        return image[1:] if image.startswith("-") else f"-{image}"

    def _nodes(self) -> dict[str, Any]:
        given = self._table["nodes"]
        xs = sorted((as_amount(x) for x, _ in given.values()), key=lambda x: x.value)
        moved = {
            self._node[name]: [xs[0] + xs[-1] - as_amount(x), y] for name, (x, y) in given.items()
        }
        return {name: moved[name] for name in given}

    def _members(self) -> dict[str, Any]:
        members = {}
        for name, keys in self._table["members"].items():
            image = {**keys, "ends": list(self.renaming.ends[name])}
            if "hinges" in keys:
                image["hinges"] = [self._node[node] for node in keys["hinges"]]
            members[self._member[name]] = image
        if members.keys() == self._table["members"].keys():
            return {name: members[name] for name in self._table["members"]}
        order = {node: place for place, node in enumerate(self._table["nodes"])}
        return dict(sorted(members.items(), key=lambda item: [order[n] for n in item[1]["ends"]]))

    def _load(self, load: Table) -> dict[str, Any]:
        image = _negated(load, "fx", "m")
        if "node" in load:
            image["node"] = self._node[load["node"]]
            if "settle" in load:
                image["settle"] = _negated(load["settle"], "x", "rz")
            return image
        image["member"] = self._member[load["member"]]
        span = member_span(self._table["nodes"], self._table["members"][load["member"]])
        if "at" in load:
            image["at"] = span - as_amount(load["at"])
        if "from" in load or "to" in load:
            image["from"] = span - as_amount(load.get("to", span))
            image["to"] = span - as_amount(load.get("from", ZERO))
        if "w" in load:
            ends = load["w"][::-1] if isinstance(load["w"], list) else [load["w"]]
            if load.get("direction") == "x":
                ends = [-as_amount(w) for w in ends]
            image["w"] = ends if isinstance(load["w"], list) else ends[0]
        return image

    def _call(self, call: Call) -> Call:
        place, *rest = call.arguments
        if call.head == "IL":
            return self._ordinate(call) if rest and self._structure.deck else call
        member = self._structure.members.get(place)
        if not member:
            return Call(call.head, (self._node.get(place, place), *rest))
        if member.kind == "bar" or call.head not in SECTION_ASKS | NODE_ASKS:
            return Call(call.head, (self._member[place], *rest))
        at = float(rest[0]) if rest else 0.0
        inside = 1e-9 < at / member.axis.span < 1 - 1e-9
        side = ("before",) * (inside and self._jumps(call, at) and "before" not in rest)
        mirrored = member.axis.span - at if at / member.axis.span < 1 - 1e-9 else 0.0
        return Call(call.head, (self._member[place], position_text(mirrored), *side))

    def _jumps(self, call: Call, at: float) -> bool:
        return any(
            isinstance(load, PointLoad)
            and load.member == call.arguments[0]
            and math.isclose(load.at, at)
            and any(getattr(load, key) for key in _JUMPS.get(call.head, ()))
            for load in self._structure.loads
        )

    def _ordinate(self, call: Call) -> Call:
        """Its effect has been mirrored already."""
        effect, given, *rest = call.arguments
        deck = self._structure.deck
        xs = [self._structure.nodes[node][0] for node in deck.nodes] if deck else [0.0]
        length = abs(xs[-1] - xs[0])
        x = length - float(given) if not math.isclose(length, float(given)) else 0.0
        section = call_at(effect)
        jumps = False
        if section and section[0].head in ("V", "N") and len(section[0].arguments) > 1:
            name, at = section[0].arguments[:2]
            for member in self._structure.members.values():
                if self._member[member.name] == name:
                    cut = abs(member.axis.point(member.axis.span - float(at))[0] - xs[0])
                    jumps = math.isclose(cut, float(given)) and 0 < x < length
        side = ("before",) * (jumps and "before" not in rest)
        return Call("IL", (effect, position_text(x), *side))

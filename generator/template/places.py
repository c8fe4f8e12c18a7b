"""Turns the short ways of naming a place in an ask into those of a structure file.

`M(D)` at a mark or node, `M(AB, a)` at a value, `M(AB, 50%)`, `IL(q, D)` and `N(top_chord[2])`.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.amounts import Amount
from generator.figures.style import Mark
from generator.formulas import parse_formula
from generator.template.naming import PLACE, Names
from generator.template.references import (
    NODE_ASKS,
    SECTION_ASKS,
    Call,
    call_at,
    position_text,
    rewritten,
)
from generator.template.scope import Scope
from generator.wording import listing
from solvers.model import Member, Structure
from solvers.quantities.errors import InputError
from solvers.quantities.units import LENGTH, NONE

_SIDES = ("before", "after")


@dataclass(frozen=True)
class Places:
    structure: Structure
    names: Names
    marks: Mapping[str, Mark]
    scope: Scope

    def named(self, text: str) -> str:
        """With names in place of `group[2]`."""

        def names(place: re.Match[str]) -> str:
            found = self.names.placed(place[0])
            return place[0] if found is None else listing(found)

        return PLACE.sub(names, text) if "[" in text else text

    def asks(self, text: str) -> list[str]:
        """One ask for each member or node, where a group is asked about."""
        found = call_at(text)
        while found and call_at(found[0].arguments[0]):
            found = call_at(found[0].arguments[0])
        place = found[0].arguments[0] if found else ""
        is_name = place in self.marks or place in self.names.nodes or place in self.names.members
        group = None if is_name else self.names.placed(place)
        if group is None:
            return [self.ask(text)]
        return [self.ask(text.replace(place, name, 1)) for name in group]

    def ask(self, text: str) -> str:
        return rewritten(self.named(text), self._spelt_out)

    def distance(self, text: str, origin: float) -> float:
        """Of a node or mark, horizontally from `origin`; or a formula's value."""
        if text in self.marks:
            mark = self.marks[text]
            return abs(self.structure.members[mark.member].axis.point(mark.at)[0] - origin)
        if text in self.structure.nodes and not self._is_length(text):
            return abs(self.structure.nodes[text][0] - origin)
        return self._length(text).value

    def _is_length(self, name: str) -> bool:
        item = self.scope.known(name).item if name in self.scope else None
        return isinstance(item, Amount) and item.dimension == LENGTH

    def _length(self, text: str) -> Amount:
        amount = self.scope.item(parse_formula(text))
        if not isinstance(amount, Amount) or amount.dimension not in (LENGTH, NONE):
            raise InputError(f"A position is a length, a node or a mark, and '{text}' is not.")
        return amount

    def _spelt_out(self, call: Call) -> Call:
        place, *rest = call.arguments
        if call.head == "IL" and rest and self.structure.deck:
            origin = self.structure.nodes[self.structure.deck.nodes[0]][0]
            return Call("IL", (place, position_text(self.distance(rest[0], origin)), *rest[1:]))
        if call.head == "IL" or "_" in call.head:
            return call
        place = self._name(place)
        if place in self.marks:
            mark = self.marks[place]
            return Call(call.head, (mark.member, position_text(mark.at), *rest))
        if call.head in SECTION_ASKS and place in self.structure.nodes:
            return self._at_node(call.head, place, rest)
        member = self.structure.members.get(place)
        if member and rest and call.head in SECTION_ASKS | NODE_ASKS:
            rest[0] = position_text(self._position(rest[0], member))
        return Call(call.head, (place, *rest))

    def _name(self, place: str) -> str:
        """A drawn name needs no braces, and a member's ends may come in either order."""
        if place in self.marks or place in self.structure.nodes or place in self.structure.members:
            return place
        if place in self.scope and isinstance(word := self.scope[place], str):
            return word
        return self.names.select(place, "member")[0] if self.names.ends_of(place) else place

    def _at_node(self, head: str, node: str, rest: Sequence[str]) -> Call:
        beams = [member for member in self.structure.members_at(node) if member.kind == "beam"]
        ending = [member for member in beams if member.second == node]
        starting = [member for member in beams if member.first == node]
        if not beams or len(ending) > 1 or len(starting) > 1 or set(rest) - set(_SIDES):
            raise InputError(f"Say which member is meant at {node}, as in {head}(AB, {node}).")
        member = (ending + starting if "before" in rest else starting + ending)[0]
        return Call(head, (member.name, position_text(self._position(node, member))))

    def _position(self, text: str, member: Member) -> float:
        if text in member.ends and not self._is_length(text):
            return member.axis.span * member.ends.index(text)
        if text in self.marks and self.marks[text].member == member.name:
            return self.marks[text].at
        return self._length(text).value * (member.axis.span if text.endswith("%") else 1)

"""Members' properties: labelled in the figure where they differ, and otherwise left to the text."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from generator.figures.amounts import Amounts, given_text
from generator.figures.style import PLAIN, Style
from generator.wording import is_straight_beam, listing, member_text, name_latex, stiffness_symbol
from solvers.model import RIGID, Member, Structure

Key = Literal["E", "I", "A", "alpha", "depth"]

_KEYS: tuple[Key, ...] = ("E", "I", "A", "alpha", "depth")
_NAMES = {"E": "$E$", "I": "$I$", "A": "$A$", "alpha": r"$\alpha$", "depth": "depth"}
_MOST_LABELS = 8
_MOST_RELATIVE_LABELS = 24  # "2EI" is short


@dataclass(frozen=True)
class Given:
    key: Key
    members: tuple[str, ...]
    value: float  # in the structure's units
    text: str  # "$E$ = 200 GPa"
    scope: str  # "" for every member, or "the bars", or "AB and BC"


class Properties:
    def __init__(self, structure: Structure, style: Style) -> None:
        self._structure, self._style = structure, style
        self._amounts = Amounts(structure, style)
        self._symbol = stiffness_symbol(structure)
        beams = [member for member in structure.members.values() if member.kind == "beam"]
        self._rigid = [member.name for member in beams if member.I == RIGID]
        if len(self._rigid) == len(beams) and is_straight_beam(structure):
            self._rigid = self._rigid[len(beams) // 2 :][:1]  # one label serves the whole beam
        self._shown = {
            (member.name, key)
            for key in _KEYS[:3]
            for kind in ("beam", "bar")
            for member in self._labelled(key, kind)
        }

    def labels(self, member: Member) -> list[str]:
        """What the figure prints beside a member."""
        if member.name in self._style.member_labels:
            return [self._style.member_labels[member.name]]
        shown = [self._text(member, key) for key in _KEYS if (member.name, key) in self._shown]
        if member.kind == "bar" or min(map(abs, member.axis.direction)) > 1e-9:
            # Beside a bar or a slope, a long label may stand as close to another member.
            index = f"_{{{name_latex(member.name)}}}$ ="
            shown = [text.replace("$ =", index, 1) for text in shown]
        return ["rigid", *shown] if member.name in self._rigid else shown

    def givens(self, shown_too: bool = False) -> tuple[Given, ...]:
        members = list(self._structure.members.values())
        groups: defaultdict[tuple[Key, float], list[Member]] = defaultdict(list)
        for key in _KEYS:
            holders = list(self._holders(key, members))
            if not any(key in member.given or key not in _KEYS[:3] for member in holders):
                continue
            for member in holders:
                replaced = member.name in self._style.member_labels and key in ("I", "A")
                if not replaced and (shown_too or (member.name, key) not in self._shown):
                    groups[key, getattr(member, key)].append(member)
        return tuple(
            Given(key, tuple(m.name for m in group), value, text, self._scope(group))
            for (key, value), group in groups.items()
            if (text := self._equation(group[0], key))
        )

    def _holders(self, key: Key, members: Iterable[Member]) -> Iterator[Member]:
        """The members for which the property means something."""
        for member in members:
            bends = member.kind == "beam" and member.I != RIGID
            matters = {"E": bends or member.A is not None, "I": bends}.get(key, True)
            if matters and getattr(member, key) is not None:
                yield member

    def _labelled(self, key: Key, kind: str) -> Sequence[Member]:
        members = self._structure.members.values()
        group = list(self._holders(key, (m for m in members if m.kind == kind)))
        if not self._style.properties or not any(key in member.given for member in group):
            return ()
        differs = len({getattr(member, key) for member in group}) > 1
        is_tie = key == "A" and kind == "bar" and len(group) <= 2 and len(group) < len(members)
        most = _MOST_RELATIVE_LABELS if self._symbol else _MOST_LABELS
        return group if (differs or is_tie) and len(group) <= most else ()

    def _is_relative(self, member: Member, key: Key) -> bool:
        value = getattr(member, key)
        in_units = self._amounts.as_written(value, key) or self._amounts.symbol(value, key)
        # Areas that stand alone, as in the cantilever method, are compared only with each other.
        members = self._structure.members.values()
        if key == "A" and member.kind == "beam" and not any("I" in m.given for m in members):
            return False
        return bool(self._symbol) and key in ("I", "A") and not in_units

    def _text(self, member: Member, key: Key) -> str:
        value = getattr(member, key)
        if symbol := self._amounts.symbol(value, key):
            return symbol
        if not self._is_relative(member, key):
            return f"{_NAMES[key]} = {self._amounts.given(value, key)}"
        multiple = "" if value == 1 else given_text(value, "")
        if key == self._symbol[1]:
            return f"{multiple}${self._symbol}$"
        return f"$EA$ = {multiple}$EI$/{self._structure.units.length}²"

    def _equation(self, member: Member, key: Key) -> str:
        """The property in a sentence, where a bare "2EI" would not do."""
        text = self._text(member, key)
        if "=" in text:
            return text
        if self._is_relative(member, key):
            return f"the {'flexural' if key == 'I' else 'axial'} rigidity is {text}"
        words = {"E": "modulus", "I": "second moment of area", "A": "area", "depth": "depth"}
        return f"the {words.get(key, 'thermal expansion')} is {text}"

    def _scope(self, group: Sequence[Member]) -> str:
        members = self._structure.members.values()
        if len(group) == len(members):
            return ""
        kind = group[0].kind
        if len(group) > 2 and list(group) == [m for m in members if m.kind == kind]:
            return "the bars" if kind == "bar" else "the members that bend"
        return listing(member_text(member.name) for member in group)


def unshown_givens(structure: Structure, style: Style = PLAIN) -> tuple[Given, ...]:
    """The properties that the problem's figure leaves to its statement."""
    return Properties(structure, style).givens()


def givens_sentence(givens: Iterable[Given]) -> str:
    by_scope: defaultdict[str, list[str]] = defaultdict(list)
    for given in givens:
        by_scope[given.scope].append(given.text)
    return " ".join(
        f"{f'For {scope},' if scope else 'Throughout,'} {listing(texts)}."
        for scope, texts in sorted(by_scope.items(), key=lambda item: bool(item[0]))
    )

"""The names in a mirror image, given again so that they still read from left to right."""

import math
import re
from collections.abc import Iterable
from itertools import pairwise

from generator.figures.style import Mark
from solvers.model import Structure

_MATHS = re.compile(r"(\$\$.*?\$\$|(?<!\\)\$.*?(?<!\\)\$)", re.DOTALL)
# Not a property ("A = 500 mm²"), a unit ("°C", "40 N") or the sense of a force ("T or C").
_WORD = re.compile(r"(?<![\w°/])(?<!T or )(?:(?<!\d )|(?!N\b))\w+(?![\w/]| ?=)")
_SENTENCE_START = re.compile(r"(?:^|[.?!]\s+|\n\s*)$")
_AFTER_A_NAME = re.compile(
    r"[,.:;)]|$| (?:\||(?:and|or|to|is|has|can|lies|rests|settles|sinks|moves|rotates|carries)\b)"
)
_SUBSCRIPT = re.compile(r"(?<=_)(?:\{(?:[^{}]|\{[^{}]*\})*\}|\w)|(?<![\w\\])[A-Z](?=_\{?[xy])")
# A command, and the upright text that it may set, hold no names.
_IN_A_SUBSCRIPT = re.compile(r"\\(?:text|mathrm)\{[^{}]*\}|\\[A-Za-z]+|(\w+)")
_LETTERED = re.compile(r"(\d*)([A-Z]+)((?:[xyhv]|max|min)?\d*)")  # AC, Cy, D1, 0B


def _reversed_in_rows(places: Iterable[tuple[str, float, bool]]) -> dict[str, str]:
    """Reverses each run of names, of one kind and in the file's order, that advances rightward."""
    rows: list[list[str]] = []
    last_x, last_kind = math.inf, False
    for name, x, kind in places:
        if x >= last_x and kind == last_kind:
            rows[-1].append(name)
        else:
            rows.append([name])
        last_x, last_kind = x, kind
    return {old: new for row in rows for old, new in zip(row, row[::-1], strict=True)}


class Renaming:
    def __init__(self, structure: Structure, marks: Iterable[Mark], rename: bool) -> None:
        self._structure = structure
        members = structure.members
        on_beams = {end for each in members.values() if each.kind == "beam" for end in each.ends}
        self.nodes = _reversed_in_rows(
            (n, x, n in on_beams) for n, (x, _) in structure.nodes.items()
        )
        self.marks = _reversed_in_rows(
            (mark.name, members[mark.member].axis.point(mark.at)[0], True) for mark in marks
        )
        if not rename:
            self.nodes, self.marks = {name: name for name in self.nodes}, {}
        order = {name: place for place, name in enumerate(structure.nodes)}
        self.ends: dict[str, tuple[str, str]] = {}
        self.members: dict[str, str] = {}
        for name, member in structure.members.items():
            first, second = self.nodes[member.second], self.nodes[member.first]
            if member.kind == "bar" and order[first] > order[second]:
                first, second = second, first
            self.ends[name] = first, second
            after_its_ends = name in (member.first + member.second, member.second + member.first)
            in_order = "".join(sorted((first, second), key=order.__getitem__))
            self.members[name] = in_order if rename and after_its_ends else name

    def name(self, old: str) -> str:
        return self.nodes.get(old) or self.marks.get(old) or self.members.get(old, old)

    def prose(self, text: str) -> str:
        pieces = _MATHS.split(text)
        return "".join(
            self.maths(piece) if at % 2 else self._words(piece, at, len(pieces))
            for at, piece in enumerate(pieces)
        )

    def maths(self, latex: str) -> str:
        """Names stand in subscripts, and before a subscript x or y."""

        def word(found: re.Match[str]) -> str:
            return self._lettered(found[1]) if found[1] else found[0]

        def subscript(match: re.Match[str]) -> str:
            new = _IN_A_SUBSCRIPT.sub(word, match[0])
            return f"{{{new}}}" if len(match[0]) == 1 < len(new) else new

        return _SUBSCRIPT.sub(subscript, latex)

    def _lettered(self, word: str) -> str:
        """Letter by letter, since their order can matter, as in the end moment M_{AB}."""
        points, found = self.nodes | self.marks, _LETTERED.fullmatch(word)
        if word in points or not found or not points.keys() >= set(found[2]):
            return self.name(word)
        return found[1] + "".join(points[letter] for letter in found[2]) + found[3]

    def _words(self, text: str, at: int, pieces: int) -> str:
        # A stand-in for the maths on either side, which neither starts nor ends a sentence.
        before, after = "$" * (at > 0), "$" * (at < pieces - 1)
        whole = before + text + after

        def renamed(match: re.Match[str]) -> str:
            word = match[0]
            opens = _SENTENCE_START.search(whole, max(match.start() - 4, 0), match.start())
            if word == "A" and opens and not _AFTER_A_NAME.match(whole, match.end()):
                return word
            if word in self.nodes or word in self.members or word in self.marks:
                return self.name(word)
            path = self._path(word)
            return min("".join(path), "".join(path[::-1])) if path else word

        return _WORD.sub(renamed, whole).removeprefix(before).removesuffix(after)

    def _path(self, word: str) -> list[str]:
        """The new names of the nodes in a word such as ABC, which walks along members."""
        if len(word) < 2 or not all(letter in self.nodes for letter in word):
            return []
        joined = [set(member.ends) for member in self._structure.members.values()]
        walks = all({one, other} in joined for one, other in pairwise(word))
        return [self.nodes[letter] for letter in word] if walks else []

"""Finds whose sheet each row answers. A doubtful row is listed, and never marked."""

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from kingpost.exports.packs.answer_sheet import Entry
from kingpost.exports.packs.pack import Handout, Pack
from kingpost.rosters import Student, match_students
from kingpost.rosters.matching import name_key
from kingpost.rosters.students import IDENTIFIERS
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Script:
    """The answers that count for one student."""

    student: Student
    handout: Handout
    entry: Entry


@dataclass
class Matches:
    scripts: list[Script] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def match_rows(pack: Pack, entries: Sequence[Entry]) -> Matches:
    """Of a student's repeated rows the last counts, since a form tool adds each at the end."""
    finder, matches = _Finder(pack), Matches()
    rows: dict[Hashable, list[Script]] = defaultdict(list)
    for entry in entries:
        try:
            handout = finder.handout(entry)
        except InputError as error:
            matches.notes.append(f"Not marked: {entry.where} ({entry.label}). {error}")
            continue
        student = handout.student or entry.student or Student(handout.label)
        whose = handout.code if handout.student else _identity(student, handout)
        rows[whose].append(Script(student, handout, entry))
    for *earlier, last in rows.values():
        matches.scripts.append(last)
        if earlier:
            skipped = ", ".join(each.entry.where for each in earlier)
            matches.notes.append(
                f"Repeated: {last.student.label} has more than one row. "
                f"The last ({last.entry.where}) is marked, and not {skipped}."
            )
    return matches


def _identity(student: Student, handout: Handout) -> Hashable:
    identifiers = (getattr(student, name) for name in IDENTIFIERS)
    return next(filter(None, identifiers), "").casefold() or (name_key(student), handout.code)


def _folded(code: str) -> str:
    return re.sub(r"[\W_]|^(?:VERSION|V)?\W*0*(?=\d+$)", "", code.upper())


class _Finder:
    def __init__(self, pack: Pack) -> None:
        self._by_code = {_folded(each.code): each for each in pack.handouts}
        self._by_code |= {str(each.version): each for each in pack.handouts if each.version}
        self._named = [(each.student, each) for each in pack.handouts if each.student]
        self._by_word: dict[str, set[int]] = defaultdict(set)
        for at, (student, _) in enumerate(self._named):
            for word in _words(student):
                self._by_word[word].add(at)

    def handout(self, entry: Entry) -> Handout:
        coded, named = self._by_code.get(_folded(entry.code)), self._of(entry.student)
        if coded and named and coded is not named:
            raise InputError(f"The code {coded.code} is on the sheet of {coded.label}.")
        if entry.code and not coded:
            own = (
                f" Their own is {named.code}: if that is the sheet they had, correct it."
                if named
                else ""
            )
            raise InputError(f"The code '{entry.code[:20]}' is not in this pack.{own}")
        if coded and coded.student and entry.student and not _alike(coded.student, entry.student):
            raise InputError(f"Unknown student: that code is on the sheet of {coded.label}.")
        if found := coded or named:
            return found
        if not self._named:
            raise InputError("It has no code, so its version is unknown.")
        raise InputError("Unknown student: nobody in the pack, or more than one, matches.")

    def _of(self, student: Student | None) -> Handout | None:
        if student is None:
            return None
        places = sorted({at for word in _words(student) for at in self._by_word.get(word, ())})
        found = match_students([student], [self._named[at][0] for at in places])
        return self._named[places[found[0]]][1] if found else None


def _words(student: Student) -> set[str]:
    """All that they could be matched by, so that no row is compared with the whole class."""
    identifiers = (getattr(student, name) or "" for name in IDENTIFIERS)
    return {each.casefold().lstrip("0") for each in (*identifiers, name_key(student))} - {""}


def _alike(owner: Student, written: Student) -> bool:
    """With the right code, a nickname or a private address will do. A stranger's name will not."""
    if _words(owner) & _words(written) or not (owner.has_name and written.has_name):
        return True
    return bool(set(name_key(owner).split()) & set(name_key(written).split()))

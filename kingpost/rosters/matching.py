"""Finds the same people in two lists. A doubtful match is no match."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from kingpost.rosters.students import IDENTIFIERS, Student, words_of

Key = Callable[[Student], str | None]


def match_students(listed: Sequence[Student], known: Sequence[Student]) -> dict[int, int]:
    """Positions in `listed` -> positions in `known`, one to one.

    Identifiers are tried from the most lasting. A name counts only when nobody else in either
    list has it, and no identifier says that they are two people.
    """
    matches: dict[int, int] = {}
    for key in (*map(_identifier, IDENTIFIERS), _unpadded_number):
        taken = set(matches.values())
        ours = _grouped(listed, (at for at in range(len(listed)) if at not in matches), key)
        theirs = _grouped(known, (at for at in range(len(known)) if at not in taken), key)
        for value, places in ours.items():
            is_unique = len(places) == 1 and len(theirs.get(value, ())) == 1
            if is_unique and _may_be_one(listed[places[0]], known[theirs[value][0]]):
                matches[places[0]] = theirs[value][0]
    taken = set(matches.values())
    theirs = _grouped(known, range(len(known)), _name)
    for value, [place, *namesakes] in _grouped(listed, range(len(listed)), _name).items():
        if place not in matches and not namesakes and len(theirs.get(value, ())) == 1:
            [other] = theirs[value]
            if other not in taken and not differences(listed[place], known[other]):
                matches[place] = other
    return matches


def differences(one: Student, other: Student) -> list[str]:
    """The identifiers that both have, and that differ."""
    return [name for name, same in _compared(one, other).items() if not same]


def name_key(student: Student) -> str:
    return " ".join(sorted(words_of(student.name)))


def _compared(one: Student, other: Student) -> dict[str, bool]:
    pairs = {name: (getattr(one, name), getattr(other, name)) for name in IDENTIFIERS}
    return {
        name: ours.casefold().lstrip("0") == theirs.casefold().lstrip("0")
        for name, (ours, theirs) in pairs.items()
        if ours and theirs
    }


def _may_be_one(one: Student, other: Student) -> bool:
    """People change a name or an address, but a number that brings a new name is a slip."""
    agreeing = {name for name, same in _compared(one, other).items() if same}
    differing = differences(one, other)
    if one.has_name and other.has_name and not set(words_of(one.name)) & set(words_of(other.name)):
        return len(agreeing) > len(differing) and (len(agreeing) > 1 or "id" not in agreeing)
    return "id" not in differing or name_key(one) == name_key(other) or len(agreeing) > 1


def _identifier(name: str) -> Key:
    return lambda student: (getattr(student, name) or "").casefold()


def _unpadded_number(student: Student) -> str | None:
    """A spreadsheet drops the zeros in front of a student number."""
    return student.id and student.id.lstrip("0")


def _name(student: Student) -> str | None:
    return name_key(student) if student.has_name else None


def _grouped(people: Sequence[Student], places: Iterable[int], key: Key) -> dict[str, list[int]]:
    groups = defaultdict(list)
    for place in places:
        if value := key(people[place]):
            groups[value].append(place)
    return groups

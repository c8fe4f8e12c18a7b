"""Gives each student, or each version, its variants and its code."""

from collections import Counter
from collections.abc import Iterator, Sequence

from kingpost.exports.assignment import Order, Progress
from kingpost.exports.drawing import Deck, Drawn, digest
from kingpost.exports.packs.pack import Handout, Pack
from kingpost.rosters import Student, match_students
from kingpost.rosters.students import words_of

# No vowel, so that a code is no word, date or number; and nothing that looks like something else.
_LETTERS, _DIGITS = "CDFHJKMNPRTVWX", "2346789"


def deal(order: Order, earlier: Pack | None, progress: Progress) -> tuple[Pack, list[str]]:
    """Students keep the sheets that they have in `earlier`, whoever joins or leaves."""
    holders = [*_holders(order)]
    kept = _kept(order, earlier)
    decks = [Deck(order, index) for index in range(len(order.assignment.problems))]
    handouts: dict[int, Handout] = {}
    codes = {handout.code for handout in kept.values()}
    for done, at in enumerate(sorted(range(order.count), key=lambda at: at not in kept)):
        progress("Drawing variants", done, order.count)
        if earlier and at in kept:
            drawn = [*map(Deck.keep, decks, earlier.drawn_for(kept[at]))]
            code = kept[at].code
        else:
            drawn = [deck.deal(holders[at]) for deck in decks]
            code = next(each for each in _codes(holders[at], drawn) if each not in codes)
        codes.add(code)
        student, version = (order.students[at], None) if order.students else (None, at + 1)
        handouts[at] = Handout(code, student, version, tuple(each.fingerprint for each in drawn))
    printed = [handouts[at] for at in range(order.count)]
    if order.alphabetical:
        printed.sort(key=_surname)
    variants = {(deck.number, mark): each for deck in decks for mark, each in deck.dealt.items()}
    warnings = [deck.shortage() for deck in decks if deck.ran_out]
    return Pack(order.assignment, tuple(printed), variants), warnings


def _holders(order: Order) -> Iterator[str]:
    """A student's draws follow from who they are, and not from their place in the roster."""
    seen: Counter[str] = Counter()
    for student in order.students:
        who = student.id or student.email or student.login or student.lms_id or student.name
        seen[who.casefold()] += 1
        yield f"{who.casefold()} {seen[who.casefold()]}"
    yield from (str(number + 1) for number in range(order.variants))


def _kept(order: Order, earlier: Pack | None) -> dict[int, Handout]:
    if earlier is None or earlier.assignment != order.assignment:
        return {}
    named = [(each.student, each) for each in earlier.handouts if each.student]
    known: list[Student] = [student for student, _ in named]
    return {at: named[was][1] for at, was in match_students(order.students, known).items()}


def _codes(holder: str, drawn: Sequence[Drawn]) -> Iterator[str]:
    """A short hash, which names the sheet and from which no seed can be had."""
    hashed = digest(holder, *((each.fingerprint, each.seed) for each in drawn))
    while True:
        letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in hashed[:3])
        yield f"{letters}-{''.join(_DIGITS[byte % len(_DIGITS)] for byte in hashed[3:7])}"
        hashed = digest(hashed.hex())


def _surname(handout: Handout) -> list[str]:
    if handout.student is None:
        return []
    words = words_of(handout.student.name)
    return (words_of(handout.student.last or "") or words[-1:]) + words

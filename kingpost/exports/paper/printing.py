"""Writes a paper export into its folder."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from generator.document import to_pdf
from generator.variant import Variant
from kingpost.exports.assignment import Assignment, Order, Progress, Report, points_text
from kingpost.exports.folders import filling
from kingpost.exports.packs.answer_sheet import ANSWER_SHEET, blank_sheet
from kingpost.exports.packs.pack import PACK, Handout, Pack, read_pack
from kingpost.exports.paper import pages
from kingpost.exports.paper.dealing import deal
from kingpost.exports.paper.fonts import missing_fonts
from kingpost.exports.paper.typesetting import paper_for, write_pdf
from kingpost.exports.quizzes.adapting import GIVEN_REDUNDANTS
from solvers.quantities.errors import InputError
from solvers.quantities.words import counted

SHEETS, KEY, SOLUTIONS = "sheets.pdf", "key.pdf", "solutions"

_STEPS = (
    f"Print {SHEETS}, on one side or both: each student starts on a new sheet.",
    f"Mark by hand from {KEY}. Or collect the answers in {ANSWER_SHEET}, or in a form with its "
    f"headers, and run in that folder: kingpost grade {PACK} ANSWERS",
    f"Afterwards hand out {SOLUTIONS}/, a file each. Keep {PACK} private: it holds every key.",
)


def export_paper(order: Order, folder: Path, progress: Progress) -> Report:
    assignment = order.assignment
    with filling(folder, (PACK, ANSWER_SHEET, SOLUTIONS, SHEETS, KEY)) as staging:
        pack, warnings = deal(order, _earlier_pack(folder), progress)
        _write(pack, staging.folder, progress)
    titles = [assignment.title, *(problem.title for problem in assignment.problems)]
    names = [student.label for student in order.students]
    warnings += missing_fonts([*titles, *assignment.instructions.split(), *names])
    if staging.set_aside:
        warnings.append(f"The files that were there before are now in {staging.set_aside}.")
    whose = "student" if order.students else "version"
    return Report(
        f"{counted(order.count, whose)} on paper, for {points_text(assignment.points)}.",
        tuple(warnings),
        tuple(_changes(pack)),
        _STEPS,
        frozenset(fingerprint for _, fingerprint in pack.drawn),
    )


def _earlier_pack(folder: Path) -> Pack | None:
    with suppress(InputError):
        return read_pack(folder)
    return None


def _write(pack: Pack, folder: Path, progress: Progress) -> None:
    assignment = pack.assignment

    def each(stage: str) -> Iterator[tuple[Handout, list[Variant]]]:
        for done, handout in enumerate(pack.handouts):
            progress(stage, done, len(pack.handouts))
            yield handout, pack.variants(handout)

    def sections(
        stage: str, write: Callable[[Assignment, Handout, Sequence[Variant]], str]
    ) -> Iterator[str]:
        return (write(assignment, handout, variants) for handout, variants in each(stage))

    pack.write(folder / PACK)
    (folder / ANSWER_SHEET).write_bytes(blank_sheet(pack))
    write_pdf(folder / SHEETS, assignment, sections("Setting sheets", pages.sheet), "", apart=True)
    keys = sections("Setting the key", pages.key)
    write_pdf(folder / KEY, assignment, keys, pages.key_opening(assignment), apart=False)
    (folder / SOLUTIONS).mkdir()
    for handout, variants in each("Writing solutions"):
        pdf = to_pdf(pages.solutions(assignment, handout, variants), paper_for(assignment))
        (folder / SOLUTIONS / f"{handout.stem}.pdf").write_bytes(pdf)


def _changes(pack: Pack) -> Iterator[str]:
    for number, variant in enumerate(pack.variants(pack.handouts[0]), 1):
        if any(part.kind == "redundant" for part in variant.parts):
            yield f"Problem {number}: {GIVEN_REDUNDANTS}."

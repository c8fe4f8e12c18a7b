"""What is printed for one student: their sheet, their lines of the key, and their solutions."""

import re
from collections.abc import Iterator, Sequence

from generator.document import Block, Document, Heading, PageBreak, Paragraph, literal
from generator.document.maths import typst_string
from generator.document.pdf import blocks_typst
from generator.solutions import problem_document, solve_variant
from generator.variant import Part, Variant
from grader.kinds.symbolic import read_key
from grader.targets import Target
from kingpost.exports.assignment import Assignment, Problem, points_text
from kingpost.exports.packs.pack import Handout
from kingpost.exports.quizzes.adapting import marked_parts
from solvers.quantities.expressions import to_latex
from solvers.quantities.numbers import format_number, format_quantity, round_figures
from solvers.quantities.units import unit_text

_BLANK = "#box(width: 1fr, stroke: (bottom: 0.5pt))"
_FINE = "text(size: 9pt, fill: luma(70), {})"


def sheet(assignment: Assignment, handout: Handout, variants: Sequence[Variant]) -> str:
    """Every page carries the name and the code, in case the pages come apart."""
    name, code = (f"#box({typst_string(each)})" for each in (handout.label, handout.code))
    footer = f"[{name} #h(1fr) {code} #h(1fr) #context counter(page).display()]"
    blank = f"Name: {_BLANK} #h(1em) Student number: {_BLANK}"
    lines = [
        f"#set page(footer: {_FINE.format(footer)})",
        "#counter(page).update(1)",
        f'#opening({typst_string(assignment.title)}, "")',
        f"#block(text(size: 12pt)[{name} #h(1fr) Code #strong[{code}]])",
        "" if handout.student else f"#block(above: 1.8em)[{blank}]",
        *(f"#par({typst_string(each)})" for each in assignment.instructions.splitlines() if each),
        blocks_typst(_problems(assignment, variants)),
        f"#block(above: 1.5em, {_FINE.format(typst_string(_how_to_type(variants)))})",
    ]
    return "#[\n" + "\n".join(lines) + "\n]"


def _how_to_type(variants: Sequence[Variant]) -> str:
    advice = "If you type your answers into a form, P1.2 there is part (2) of Problem 1."
    parts = [part for variant in variants for part in variant.parts]
    if any(part.kind == "choices" for part in parts):
        advice += " List what you ticked, with commas between."
    if any(part.diagram for part in parts):
        advice += (
            " For a diagram, list its values and then its shapes, in the order of the tables, "
            "with semicolons between them."
        )
    return advice


def _problems(assignment: Assignment, variants: Sequence[Variant]) -> Iterator[Block]:
    for number, (problem, variant) in enumerate(zip(assignment.problems, variants, strict=True), 1):
        if number > 1:
            yield PageBreak()
        yield Heading(literal(f"Problem {number}: {variant.title} ({points_text(problem.points)})"))
        yield from problem_document(variant).blocks


def solutions(assignment: Assignment, handout: Handout, variants: Sequence[Variant]) -> Document:
    blocks: list[Block] = []
    for number, variant in enumerate(variants, 1):
        blocks += [PageBreak()] * (number > 1)
        blocks.append(Heading(literal(f"Problem {number}: {variant.title}")))
        for block in solve_variant(variant).blocks:
            blocks.append(Heading(block.text, 2) if isinstance(block, Heading) else block)
    subtitle = f"Worked solutions · {handout.label} · {handout.code}"
    return Document(assignment.title, tuple(blocks), subtitle)


def key_opening(assignment: Assignment) -> str:
    tolerances = [f"{100 * problem.rules.tolerance:g}%" for problem in assignment.problems]
    within = tolerances[0]
    if len(set(tolerances)) > 1:
        within = ", ".join(f"{each} in problem {n}" for n, each in enumerate(tolerances, 1))
    title = typst_string(f"Marker's key: {assignment.title}")
    note = typst_string(f"Accept within {within}, or within ± where shown. Points are in [ ].")
    header = _FINE.format(f"[#strong({title}) #h(1fr) #{note}]")
    return (
        f"#set page(margin: (x: 15mm, y: 20mm), header: {header})\n#set text(size: 9.5pt)\n"
        # Maths may reach into its leading, where fractions on two lines would overprint.
        "#show math.equation: set par(leading: 0.2em)"
    )


def key(assignment: Assignment, handout: Handout, variants: Sequence[Variant]) -> str:
    rows = []
    for number, (problem, variant) in enumerate(zip(assignment.problems, variants, strict=True), 1):
        shares = marked_parts(variant)
        answers = (
            f"({n}) {_key_text(part, problem)} [{round(shares[part.id] * problem.points, 2):g}]"
            for n, part in enumerate(variant.parts, 1)
            if part.id in shares
        )
        boxes = " #h(0.9em, weak: true) ".join(
            f"#box[{blocks_typst([Paragraph(each)])}]" for each in answers
        )
        label = f"#box(width: 2em, strong[P{number}])"
        rows.append(f"par(leading: 0.55em, hanging-indent: 2em)[{label}{boxes}]")
    name, code = typst_string(handout.label), typst_string(handout.code)
    return (
        "#block(breakable: false, width: 100%, stroke: (top: 0.4pt), inset: (top: 0.5em))["
        f"#strong[#box({name}) #h(1fr) #{code}]\n"
        f"#grid(columns: 1fr, row-gutter: 0.7em, {', '.join(rows)})]"
    )


def _rounded(formula: str) -> str:
    """A key's recurring decimals, to the four figures that a marker compares."""
    return re.sub(
        r"\d+\.\d{5,}", lambda number: f"{round_figures(float(number[0]), 4):.12g}", formula
    )


def _key_text(part: Part, problem: Problem) -> str:
    label = f"${part.label}$ = " if part.label else ""
    if part.diagram:
        values = [f"{each.name}: {format_number(each.key)}" for each in part.diagram.ordinates]
        values += [f"{s.name}: {s.shape}" for s in part.diagram.segments if s.shape != "straight"]
        unit = f" in {unit_text(part.unit)}" if part.unit else ""
        return f"{label.removesuffix(' = ')}{unit}, {literal('; '.join(values))}"
    if part.kind == "symbolic":
        return f"{label}${to_latex(read_key(_rounded(part.answer), part.symbols))}$"
    if part.key is None:
        return literal(part.answer)
    tolerance = problem.rules.tolerance
    target = Target(part.id, part.key, part.unit, tolerance, abs(part.scale or 0.0), part.band)
    allowance, key = target.allowance(part.key), 0.0 if target.is_zero(part.key) else part.key
    is_wider = part.kind != "count" and allowance > 1.001 * tolerance * abs(part.key)
    margin = f" ± {format_number(allowance, 2)}" if is_wider else ""
    return label + literal(format_quantity(key, part.unit)) + margin

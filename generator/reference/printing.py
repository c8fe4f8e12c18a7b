"""Sets the sheet as a PDF."""

from generator.document.latex import parse_latex
from generator.document.maths import as_typst, typst_string
from generator.document.pdf import Paper, compile_typst, prose_typst, typst_preamble
from generator.reference.sheet import TITLE, Entry, Formula, Section, Sheet

_FIGURE_SCALE = 0.5  # points for each unit of a figure, so that all share one size of type


def sheet_pdf(sheet: Sheet, paper: Paper) -> bytes:
    title = typst_string(TITLE)
    head = [
        f"#set document(title: {title}, date: none)",
        f'#set page(paper: {typst_string(paper)}, margin: (x: 20mm, y: 15mm), numbering: "1")',
        typst_preamble(),
        "#set text(size: 10pt)",
        f'#opening({title}, "")',
    ]
    return compile_typst("\n".join([*head, "\n#pagebreak()\n".join(map(_section, sheet))]))


def _section(section: Section) -> str:
    style = "columns: (205pt, 1fr), align: horizon, inset: (x: 4pt, y: 6pt)"
    rules = "stroke: (x, y) => (y: 0.4pt)"
    rows = ", ".join(map(_row, section.entries))
    return (
        f"#heading({typst_string(section.title)})\n{prose_typst(section.note)}\n"
        f"#set table.cell(breakable: false)\n#table({style}, {rules}, {rows})"
    )


def _row(entry: Entry) -> str:
    image = (
        f'image(bytes({typst_string(entry.svg)}), format: "svg", '
        f"width: {entry.width * _FIGURE_SCALE:.1f}pt, alt: {typst_string(entry.title)})"
    )
    formulas = " #h(1.6em, weak: true) ".join(map(_formula, entry.formulas))
    title = f'#text(weight: "semibold", {typst_string(entry.title)})'
    return f"align(center, {image}), [{title}\n\n#par(leading: 0.7em)[{formulas}]]"


def _formula(formula: Formula) -> str:
    where = f"#h(0.5em)#box[{prose_typst(formula.where)}]" if formula.where else ""
    return f"#tall[$display({as_typst(parse_latex(formula.equation))})${where}]"

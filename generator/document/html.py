"""The HTML back end. Its markup has no script and no inline style, so it suits a strict CSP."""

import base64
import re
from functools import cache
from html import escape
from pathlib import Path
from typing import Literal

from generator.document.blocks import (
    AnswerBox,
    Beside,
    Block,
    Document,
    Figure,
    Heading,
    Options,
    PageBreak,
    Paragraph,
    Table,
)
from generator.document.latex import Row, parse_latex
from generator.document.layout import maths_row, sides, table_cells
from generator.document.mathml import as_mathml
from generator.document.maths import as_latex, as_plain, printable
from generator.document.prose import (
    Cells,
    Display,
    Items,
    Line,
    Passage,
    Words,
    read_line,
    read_prose,
)
from solvers.quantities.units import unit_text

# Holds document.css and the fonts that it names, for a web app to serve as one folder.
STATIC = Path(__file__).parent / "static"

# "tex" leaves maths between \( and \) for an LMS's MathJax; "plain" writes it as text.
MathsMode = Literal["mathml", "tex", "plain"]

_PHONE_CHARACTERS = 28
# A number and its unit, with the punctuation after them, which a line must not break between.
_AMOUNT = re.compile(
    r"(?<!\S)−?\d[\d.×⁰-⁹¹²³⁻]{0,20} (?:[kMG]?(?:N|Pa)|[mc]?m|kip|lb|ft|ksi|psf|pcf|°[CF])"
    r"(?![a-z])[^\s&]{0,12}"
)


def maths_html(latex: str, maths: MathsMode = "mathml") -> str:
    return _maths(parse_latex(latex), maths)


def inline_html(text: str, maths: MathsMode = "mathml") -> str:
    """One line of prose with no element around it, for a label, an option or a message."""
    return _line(read_line(text), maths)


def prose_html(text: str, maths: MathsMode = "mathml") -> str:
    return "\n".join(_passage(passage, maths) for passage in read_prose(text))


def to_html(document: Document, maths: MathsMode = "mathml", top: int = 2) -> str:
    """The blocks without the title, as a fragment whose first headings are at level `top`."""
    blocks = "\n".join(_block(block, maths, top) for block in document.blocks)
    return f'<div class="kp-document">\n{blocks}\n</div>'


def standalone_html(document: Document) -> str:
    title, subtitle = (escape(printable(text)) for text in (document.title, document.subtitle))
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{_embedded_styles()}</style>
</head>
<body class="kp-page">
<main>
<h1>{title}</h1>
{f'<p class="kp-subtitle">{subtitle}</p>' if subtitle else ""}
{to_html(document)}
</main>
</body>
</html>
"""


@cache
def _embedded_styles() -> str:
    def embed(match: re.Match[str]) -> str:
        data = base64.b64encode((STATIC / match[1]).read_bytes()).decode("ascii")
        return f'url("data:font/woff2;base64,{data}")'

    return re.sub(r'url\("(.+?)"\)', embed, (STATIC / "document.css").read_text(encoding="utf-8"))


def _block(block: Block, maths: MathsMode, top: int) -> str:
    match block:
        case Heading(text, level):
            tag = f"h{min(top + level - 1, 6)}"
            return f"<{tag}>{inline_html(text, maths)}</{tag}>"
        case Paragraph(text):
            return prose_html(text, maths)
        case Table():
            return _table(table_cells(block), maths)
        case Figure():
            return _figure(block, maths)
        case Beside(blocks):
            inside = "".join(f"<div>{_block(each, maths, top)}</div>" for each in blocks)
            return f'<div class="kp-beside">{inside}</div>'
        case Options():
            return _options(block, maths)
        case AnswerBox(axes=Figure(svg)):
            return f'<figure class="kp-figure kp-axes">{svg}</figure>'
        case AnswerBox(label, unit, lines):
            before = f"<span>{maths_html(f'{label} =', maths)}</span>" if label else ""
            blank = f'<span class="kp-blank{" kp-tall" * (lines > 1)}"></span>'
            return f'<p class="kp-answer">{before}{blank}{escape(unit_text(unit))}</p>'
        case PageBreak():
            return '<hr class="kp-break">'
        case _:
            return _display(maths_row(block), maths)


def _figure(figure: Figure, maths: MathsMode) -> str:
    words = "".join(f"<p>{escape(text)}</p>" for text in figure.description.split("\n") if text)
    details = f"<details><summary>The figure in words</summary>{words}</details>" if words else ""
    caption = f"<figcaption>{inline_html(figure.caption, maths)}</figcaption>"
    return (
        f'<figure class="kp-figure">{figure.svg}{caption * bool(figure.caption)}</figure>{details}'
    )


def _options(options: Options, maths: MathsMode) -> str:
    box = '<span class="kp-tick"></span>' * options.ticked
    items = "".join(
        f"<li>{box}<b>{inline_html(name, maths)}</b> {inline_html(words, maths)}</li>"
        for name, words in options.rows
    )
    run_on = "" if any(words for _, words in options.named) else " kp-run-on"
    return f'<ul class="kp-options{run_on}">{items}</ul>'


def _passage(passage: Passage, maths: MathsMode) -> str:
    match passage:
        case Words(line):
            return f"<p>{_line(line, maths)}</p>"
        case Display(row):
            return _display(row, maths)
        case Items(lines, numbered):
            tag = "ol" if numbered else "ul"
            return f"<{tag}>{''.join(f'<li>{_line(line, maths)}</li>' for line in lines)}</{tag}>"
        case Cells():
            return _table(passage, maths)


def _line(line: Line, maths: MathsMode) -> str:
    return "".join(_text(s, maths) if isinstance(s, str) else _maths(s, maths) for s in line)


def _text(text: str, maths: MathsMode) -> str:
    if maths == "tex":  # or MathJax would take these for its own delimiters
        text = re.sub(r"\\(?=[(\[a-z])|\$(?=\$)", "\\g<0>\N{WORD JOINER}", text)
    if maths == "mathml":
        return _AMOUNT.sub(r'<span class="kp-amount">\g<0></span>', escape(text))
    return escape(text)


def _maths(row: Row, maths: MathsMode) -> str:
    if maths == "mathml":
        pieces = [piece for side in sides(row) for piece in side]
        return "<wbr>".join(as_mathml(piece, False, joined) for piece, joined in pieces)
    return escape(rf"\({as_latex(row)}\)" if maths == "tex" else as_plain(row))


def _display(row: Row, maths: MathsMode) -> str:
    if maths == "tex":
        return "<p>" + escape(rf"\(\displaystyle {as_latex(row)}\)") + "</p>"
    if maths == "plain":
        return f"<p>{_maths(row, maths)}</p>"
    cut = sides(row)
    first, *rest = (
        f'<span class="kp-side">{"".join(as_mathml(p, True, joined) for p, joined in side)}</span>'
        for side in cut
    )
    hangs = rest and len(cut[0]) == 1 and len(as_plain(cut[0][0][0])) <= 8
    body = (
        f"{first}<span>{''.join(rest)}</span>" if hangs else f"<span>{first}{''.join(rest)}</span>"
    )
    scrolls = any(len(as_plain(piece)) > _PHONE_CHARACTERS for side in cut for piece, _ in side)
    focus = ' tabindex="0"' if scrolls else ""
    return f'<div class="kp-equation"{focus}>{body}</div>'


def _table(cells: Cells, maths: MathsMode) -> str:
    columns = range(len(cells.rows[0]))
    aligned = [' class="kp-number"' if cells.is_numeric(column) else "" for column in columns]

    def row(index: int) -> str:
        lines = [_line(line, maths) for line in cells.rows[index]]
        tags = ["th" if index == 0 and line else "td" for line in lines]
        inside = "".join(f"<{tags[c]}{aligned[c]}>{lines[c]}</{tags[c]}>" for c in columns)
        return ('<tr class="kp-rule">' if index in cells.rules else "<tr>") + inside + "</tr>"

    caption = f"<caption>{_line(cells.caption, maths)}</caption>" if cells.caption else ""
    body = "\n".join(map(row, range(1, len(cells.rows))))
    table = f"<table>{caption}<thead>{row(0)}</thead><tbody>\n{body}\n</tbody></table>"
    return f'<div class="kp-table" tabindex="0">{table}</div>'

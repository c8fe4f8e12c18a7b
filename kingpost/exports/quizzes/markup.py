"""A question's HTML, well formed as XML, with its figures as PNG files."""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape, unescape

from generator.document import Document, Figure, inline_html, prose_html, svg_to_png, to_html
from generator.document.html import MathsMode
from generator.document.maths import printable
from generator.solutions import solve_variant
from generator.solutions.sheets import statement_blocks
from generator.variant import Option, Variant
from kingpost.exports.quizzes.boxes import Pick

# A file heavy with pictures can fail to import, and a solution has many.
_PROBLEM_PPI, _SOLUTION_PPI, _SCREEN_PPI = 144, 96, 96
_SUBSCRIPT = re.compile(r"(?<=\w)_(?:\(([^()<>]+)\)|([A-Za-z0-9]+))")
_SUPERSCRIPT = re.compile(r"\^\((\([^()<>]+\)|[^()<>]+)\)")
_OWN_STYLING = re.compile(r' (?:class|tabindex)="[^"]*"|<wbr>')
_SPOKEN = re.compile(r'aria-label="([^"]*)"')


def passages(prose: str) -> str:
    """Maths is plain text, so that a question reads the same with or without MathJax."""
    return _with_scripts(_unstyled(prose_html(prose, "plain")))


def line(prose: str) -> str:
    return _with_scripts(inline_html(prose, "plain"))


def text_html(text: str) -> str:
    return "".join(f"<p>{escape(printable(each))}</p>" for each in text.splitlines() if each)


def sketch_in_words(option: Option) -> str:
    found = _SPOKEN.search(option.figure)
    return unescape(found[1]) if found else ""


@dataclass
class Pictures:
    """The figures of one field of a question."""

    name: str
    folder: str  # as an address, which ends in a slash
    files: dict[str, bytes] = field(default_factory=dict)

    def statement(self, variant: Variant) -> str:
        figure = self._image(variant.figure, variant.description) if variant.figure else ""
        return passages(variant.statement) + figure

    def sketches(self, pick: Pick) -> str:
        return "".join(
            f"<p>{line(option.text)}</p>{self._image(option.figure, sketch_in_words(option))}"
            for option in pick.options
            if option.figure
        )

    def solution(self, variant: Variant, maths: MathsMode) -> str:
        return "\n".join(["<h3>Worked solution</h3>", *self._working(variant, maths)])

    def _working(self, variant: Variant, maths: MathsMode) -> Iterator[str]:
        for block in solve_variant(variant).blocks[len([*statement_blocks(variant)]) :]:
            if isinstance(block, Figure):
                yield self._image(block.svg, block.description, _SOLUTION_PPI)
                yield _unstyled(f"<p>{inline_html(block.caption, maths)}</p>") * bool(block.caption)
            else:
                yield _unstyled(to_html(Document("", (block,)), maths, top=4))

    def _image(self, svg: str, description: str, ppi: int = _PROBLEM_PPI) -> str:
        name = f"{self.name}_{len(self.files) + 1}.png"
        png = self.files[name] = svg_to_png(svg, ppi)
        width = struct.unpack(">I", png[16:20])[0] * _SCREEN_PPI // ppi
        alt = escape(printable(description))
        return f'<p><img src="{self.folder}{name}" alt="{alt}" width="{width}"/></p>'


def ruled(html: str) -> str:
    """An LMS has no styles for our tables."""
    return html.replace("<table>", '<table border="1" cellpadding="4">')


def _unstyled(html: str) -> str:
    return re.sub("<([bh]r)>", r"<\1/>", _OWN_STYLING.sub("", html))


def _with_scripts(html: str) -> str:
    html = _SUPERSCRIPT.sub(r"<sup>\1</sup>", html)
    return _SUBSCRIPT.sub(lambda found: f"<sub>{found[1] or found[2]}</sub>", html)

import re
import struct
from io import BytesIO
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from generator.document import (
    AnswerBox,
    Document,
    Figure,
    Heading,
    Maths,
    Options,
    Paragraph,
    Table,
    literal,
    maths_html,
    prose_html,
    prose_plain,
    standalone_html,
    svg_to_png,
    symbols,
    to_html,
    to_pdf,
    to_png,
)
from generator.document.pdf import compile_typst, to_typst
from solvers.quantities.errors import InputError

AWKWARD = [
    '<b onclick="x">O\'Neil</b> & sons',
    '"); #panic("ran") //',
    '] #panic("ran") [ \\ @name <label> https://example.org *a* _b_ `c`',
    '$ #panic("ran") $ | costs $5',
    "Zoë 李\x00\x1b",
]
MATHML = {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mstyle"}
MATHML |= {"msub", "msup", "msubsup", "mover", "munder", "munderover", "mtable", "mtr", "mtd"}


def tree(html):
    return ElementTree.fromstring(f"<root>{html.replace('<wbr>', '')}</root>")


def everywhere(text):
    prose = literal(text)
    blocks = (Heading(prose), Paragraph(prose), Table([prose], [[prose]], prose))
    return Document(text, blocks, text)


@pytest.mark.parametrize("text", AWKWARD)
def test_a_name_stays_text(text):
    page = tree(to_html(everywhere(text)))
    assert page.find(".//p").text == re.sub("[\x00-\x1f]", " ", text).strip()
    assert not page.findall(".//b")
    assert "<b " not in standalone_html(everywhere(text))
    assert b"/URI" not in to_pdf(everywhere(text))


def test_typst_code_would_have_been_noticed():
    with pytest.raises(InputError, match="ran"):
        compile_typst(to_typst(Document("", ())) + '#panic("ran")')


def test_words_within_maths_stay_text():
    latex = r'\text{<i>"); \#panic("ran") \$ </i>} + \frac{a, b}{c; (d}'
    assert tree(maths_html(latex)).find(".//mtext").text.startswith('<i>");')
    assert "<i>" not in maths_html(latex, "tex")
    assert to_pdf(Document("", (Maths(latex),))).startswith(b"%PDF")


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\href{a}{b}", r"\\href is not a command"),
        (r"\input{notes}", r"\\input is not a command"),
        (r"\def\a{\a}\a", r"\\def is not a command"),
        (r"\fraq{1}{2}", r"Did you mean '\\frac'"),
        (r"\frac{1}{2", "'}' is missing"),
        (r"\left( x", r"'\\right' is missing"),
        ("x^", "something is missing"),
        ("x^2^3", "twice"),
        ("a & b", "out of place"),
        (r"\begin{align} x \end{align}", "the environments are"),
        ("{" * 500, "nested"),
        ("x" * 30_000, "longer than"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_maths_is_refused_with_its_cause(latex, cause):
    with pytest.raises(InputError, match=cause):
        prose_html(f"${latex}$")


TOKENS = [*symbols.GLYPHS, *symbols.SPACES, *symbols.FUNCTIONS, *symbols.ALIASES]
ATOMS = st.sampled_from([*TOKENS, "x", "12.5", "#", '"', "é", r"\text{a b}", "{}"])


def _built(inner):
    forms = [
        "#1 #2",
        r"\frac{#1}{#2}",
        r"\tfrac{#1}{#2}",
        "{#1}_{#2}",
        "#1^{#2}",
        r"\sqrt[{#1}]{#2}",
    ]
    forms += [r"\left[ #1 \right. #2", r"\begin{cases} #1 & #2 \\ #2 \end{cases}"]
    forms += [f"{name}{{#1}} #2" for name in symbols.WRAPPERS]
    parts = st.tuples(st.sampled_from(forms), inner, inner)
    return parts.map(lambda p: re.sub("#([12])", lambda mark: p[int(mark[1])] + " ", p[0]))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.recursive(ATOMS, _built, max_leaves=8))
def test_whatever_is_accepted_is_set_by_both_back_ends(latex):
    try:
        markup = maths_html(latex)
    except InputError:
        return
    assert {element.tag for element in tree(markup).iter()} <= MATHML | {"root"}
    assert "style=" not in markup.replace("displaystyle=", "")
    assert to_pdf(Document("", (Maths(latex), Table(["a"], [[f"${latex}$"]]))))


def test_every_known_symbol_is_set():
    latex = " x ".join(
        token for token in TOKENS if token not in symbols.WRAPPERS | {r"\boldsymbol": 0}
    )
    assert "\\" not in maths_html(latex)
    assert to_pdf(Document("", (Maths(latex),)))


def test_prose_has_paragraphs_lists_and_tables():
    page = tree(
        prose_html("One\r\nline.\r\n\r\n- a\n- b\n\n1. c\n\n| x | y |\n|---|---|\n| $|a|$ | 2 |")
    )
    assert [element.tag for element in page] == ["p", "ul", "ol", "div"]
    assert page.find("p").text == "One line."
    assert [len(row) for row in page.iter("tr")] == [2, 2]


@pytest.mark.parametrize(
    ("prose", "plain"),
    [
        (r"so $R = \frac{3wL}{8}$.", "so R = (3wL)/8."),
        (r"$\Delta_{10} = -4 \times 10^{-3}$", "Δ₁₀ = −4×10⁻³"),
        (r"$\tfrac12 wL^2$", "(1/2)wL²"),
        ("It costs $5 or $6, at $x$.", "It costs $5 or $6, at x."),
        ("It spans\n12. Then it ends.", "It spans 12. Then it ends."),
    ],
)
def test_plain_text(prose, plain):
    assert prose_plain(prose) == plain


def test_tex_mode_leaves_maths_for_the_lms():
    assert prose_html("If $a<b$", "tex") == r"<p>If \(a &lt; b\)</p>"


def test_a_page_needs_no_network_and_a_pdf_is_reproducible():
    document = Document("Sheet", (Paragraph("$x$"), AnswerBox("X_1", "kN*m")))
    assert set(re.findall(r'url\("(\w+)', standalone_html(document))) == {"data"}
    assert to_pdf(document) == to_pdf(document)
    assert b"CreationDate" not in to_pdf(document)
    assert to_png(document).startswith(b"\x89PNG")


def test_a_picture_keeps_its_proportions():
    png = svg_to_png('<svg xmlns="http://www.w3.org/2000/svg" width="400" height="100"/>')
    width, height = struct.unpack(">II", png[16:24])
    assert width / height == pytest.approx(4, rel=0.05)


@pytest.mark.parametrize("amount", ["16 kip", "0.9 kip/ft", "170×10⁶ mm⁴", "29000 ksi", "40 °F"])
def test_a_line_never_breaks_inside_an_amount(amount):
    # Each paragraph moves the amount a little nearer the margin, and then past it.
    paragraphs = tuple(Paragraph(f"{'word ' * 14}{'i' * n} of {amount}, so") for n in range(1, 45))
    pages = PdfReader(BytesIO(to_pdf(Document("", paragraphs)))).pages
    assert sum(page.extract_text().count(amount) for page in pages) == len(paragraphs)


def test_a_line_does_not_break_between_a_number_and_its_unit():
    html = prose_html("It carries 30 kN/m, on 2 members.")
    assert html == '<p>It carries <span class="kp-amount">30 kN/m,</span> on 2 members.</p>'


@pytest.mark.parametrize(("height", "pages"), [(400, 1), (200, 2)])
def test_only_tall_figures_stand_side_by_side(height, pages):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 {height}"/>'
    figures = (Figure(svg, "", "A caption"),) * (4 if height == 400 else 6)
    assert len(PdfReader(BytesIO(to_pdf(Document("", figures)))).pages) == pages


def test_a_bare_option_does_not_read_as_the_heading_of_the_others():
    document = Document("", (Options([("Unstable", ""), ("0", "Determinate")]),))
    assert "<b>Unstable</b> Unstable" in to_html(document)
    assert PdfReader(BytesIO(to_pdf(document))).pages[0].extract_text().count("Unstable") == 2

from io import BytesIO

from pypdf import PdfReader

from generator.document import AnswerBox, Document, Options, Paragraph, to_html, to_pdf
from generator.solutions.sheets import problem_document
from tests.generator.parts.making import simple, uniform, variant_of


def sheet(structure, entry):
    return problem_document(variant_of(structure, entry))


def pages(document):
    return [page.extract_text() for page in PdfReader(BytesIO(to_pdf(document))).pages]


def test_an_option_has_its_name_once_and_no_bullet():
    document = sheet(simple(), {"choose": "degree"})
    [options] = [block for block in document.blocks if isinstance(block, Options)]
    assert options.named[:2] == [("Unstable", ""), ("0", "Stable and determinate")]
    assert "•" not in pages(document)[0]


def test_members_to_tick_each_have_a_box():
    document = sheet("pratt-truss-deflection", {"choose": "zero-force"})
    assert not any(isinstance(block, AnswerBox) for block in document.blocks)
    assert '<li><span class="kp-tick"></span><b>ab</b>' in to_html(document)


def test_a_sheet_with_a_diagram_says_what_a_bulge_is():
    assert "positive side of the straight line" in to_html(sheet(simple(uniform(5)), {"draw": "M"}))


def test_a_diagram_has_its_tables_on_the_page_of_its_prompt():
    blocks = sheet(simple(uniform(5)), {"draw": "M"}).blocks
    for lines in range(12, 36, 4):
        pushed_down = Document("", (*[Paragraph("A line.")] * lines, *blocks))
        [page] = [text for text in pages(pushed_down) if "Draw the" in text]
        assert "Value" in page
        assert "Between" in page

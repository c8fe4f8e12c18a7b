from generator.document import Paragraph
from generator.solutions.sheets import problem_document
from tests.generator.parts.making import simple, uniform, variant_of


def prose(structure, entry):
    blocks = problem_document(variant_of(structure, entry)).blocks
    return "\n".join(block.text for block in blocks if isinstance(block, Paragraph))


def test_an_option_does_not_repeat_its_own_name():
    assert "- Unstable\n- (0) Stable and determinate" in prose(simple(), {"choose": "degree"})


def test_members_to_tick_run_on_in_one_line():
    text = prose("pratt-truss-deflection", {"choose": "zero-force"})
    assert "ab, bc, cd, de, " in text
    assert "- ab" not in text
    assert "List your choices in the box." in text


def test_a_sheet_with_a_diagram_says_what_a_bulge_is():
    assert "positive side of the straight line" in prose(simple(uniform(5)), {"draw": "M"})

"""What every worked solution must satisfy."""

import pytest

from generator.document import Balance, Document, Equation, to_html, to_pdf
from tests.generator.solutions.printed import assert_holds_as_printed


def assert_equations_hold(blocks):
    for block in blocks:
        if isinstance(block, Equation | Balance):
            assert block.holds(block.figures), " = ".join(block.steps)
            assert_holds_as_printed(block)


def assert_reaches(blocks, keys):
    """The last line of working for each ask gives its key. `keys` maps an Ask to its value."""
    found = {b.ask: b.sign * b.result for b in blocks if isinstance(b, Equation) and b.ask}
    for ask, key in keys.items():
        assert ask in found, f"no line of working finds {ask}"
        assert found[ask] == pytest.approx(key, rel=5e-4, abs=1e-9), str(ask)


def assert_typesets(blocks):
    document = Document("Solution", tuple(blocks))
    assert "\\" not in to_html(document), "LaTeX is left unset"
    assert to_pdf(document).startswith(b"%PDF")


def assert_sound(blocks, keys=None, typeset=True):
    blocks = tuple(blocks)
    assert_equations_hold(blocks)
    assert_reaches(blocks, keys or {})
    if typeset:
        assert_typesets(blocks)

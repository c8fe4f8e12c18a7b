import pytest

from solvers.analysis import Analysis
from solvers.statics import degree
from tests.generator.template.drafts import draft, posed

PANELS = "width = 4, height = 3"


def laid_out(layout, structure="", values="", parts='[[parts]]\nask = "degree()"', **fixed):
    text = draft("S", f"layout = {{ {layout} }}", values, f"[structure]\n{structure}", parts)
    return posed(text, **fixed)


@pytest.mark.parametrize(
    ("layout", "members", "indeterminacy"),
    [
        (f'kind = "pratt", panels = 6, {PANELS}', 21, 0),
        (f'kind = "pratt", panels = 6, heights = [2], {PANELS}', 21, 0),
        (f'kind = "howe", panels = 5, ends = "square", {PANELS}', 21, 0),
        (f'kind = "howe", panels = 4, pitched = true, {PANELS}', 13, 0),
        (f'kind = "pratt", panels = 4, braced = [2, 3], {PANELS}', 15, 2),
        (f'kind = "cross-braced", panels = 3, {PANELS}', 16, 3),
        (f'kind = "warren", panels = 3, {PANELS}', 11, 0),
        (f'kind = "k", panels = 4, {PANELS}', 25, 0),
        (f'kind = "pratt", panels = 24, {PANELS}', 93, 0),
        ('kind = "fink", span = 12, height = 3', 11, 0),
        ('kind = "beam", spans = [4, 5, 4], left_overhang = 1', 4, 2),
        ('kind = "beam", spans = [{ value = 4, repeat = 3 }, { value = 2, when = "L < 0" }]', 3, 2),
        ('kind = "portal", span = 8, height = 4, right_height = 3', 3, 1),
        ('kind = "gable", span = 8, height = 4, rise = 2, ridge_hinge = true', 4, 0),
        ('kind = "frame", bays = [6, 5], storeys = [4, 3]', 10, 12),
    ],
)
def test_each_layout_is_stable_with_the_degree_that_counting_gives(layout, members, indeterminacy):
    structure = laid_out(layout).structure
    assert (len(structure.members), degree(structure)) == (members, indeterminacy)


@pytest.mark.parametrize("pitched", ["false", "true"])
@pytest.mark.parametrize(("kind", "sign"), [("pratt", 1), ("howe", -1)])
def test_pratt_diagonals_pull_and_howe_diagonals_push(kind, sign, pitched):
    problem = laid_out(
        f'kind = "{kind}", panels = 6, pitched = {pitched}, {PANELS}',
        'loads = [{ node = "top", fy = -10 }]',
        parts='[[parts]]\nask = "N(diagonals)"',
    )
    forces = [Analysis(problem.structure).value(ask) for ask in problem.entries[0]["ask"]]
    assert len(forces) == 4
    assert all(sign * force > 0 for force in forces)


def test_square_struts_meet_the_rafters_at_right_angles():
    nodes = laid_out('kind = "fink", span = 12, height = 3, square_struts = true').structure.nodes
    (bx, by), (ex, ey) = nodes["B"], nodes["E"]
    assert (bx - ex) * ex + (by - ey) * ey == pytest.approx(0)


def test_a_layout_can_be_added_to_and_taken_from():
    mapping = laid_out(
        f'kind = "pratt", panels = 3, {PANELS}',
        """
        remove = ["EC"]
        bars = ["BF"]
        properties.all = { A = 1 }
        properties.top_chord = { A = 2 }
        members.EF = { A = 3 }
        supports."bottom[-1]" = "pin"
        deck.nodes = "bottom"
        loads = [{ node = "bottom[2..-2]", fy = -5 }]
        """,
    ).mapping
    assert "CE" not in mapping["members"]
    assert [mapping["members"][name]["A"] for name in ("BF", "AE", "EF")] == [1, 2, 3]
    assert mapping["supports"] == {"A": "pin", "D": "pin"}
    assert mapping["deck"] == {"nodes": ["A", "B", "C", "D"], "indirect": True}
    assert [load["node"] for load in mapping["loads"]] == ["B", "C"]


def test_a_drawn_member_can_be_the_one_removed():
    seen = set()
    for seed in range(12):
        members = laid_out(
            f'kind = "cross-braced", panels = 1, {PANELS}',
            'remove = ["{{ lost }}"]',
            'lost = { member = "diagonals" }',
            seed=seed,
        ).structure.members
        seen.add(tuple({"AD", "BC"} & members.keys()))
    assert seen == {("AD",), ("BC",)}


@pytest.mark.parametrize(
    ("short", "spelt"),
    [
        ("M(AB, L/2)", "M(AB, 3)"),
        ("M(AB, {{ L/3 }})", "M(AB, 2)"),
        ("V(BC, 25%, before)", "V(BC, 1, before)"),
        ("M(AB, B)", "M(AB, 6)"),
        ("-uy(D)", "-uy(BC, 1.5)"),
        ("V(B)", "V(BC, 0)"),
        ("V(B, before)", "V(AB, 6)"),
        ("IL(M(D), D)", "IL(M(BC, 1.5), 7.5)"),
        ("Ry(joints[-1])", "Ry(C)"),
    ],
)
def test_places_in_an_ask(short, spelt):
    problem = laid_out(
        'kind = "beam", spans = ["=L", 4]',
        'deck.nodes = "joints"\n[figure]\nmarks.D = { member = "BC", at = 1.5 }',
        parts=f'[[parts]]\nask = "{short}"',
        L="6 m",
    )
    assert problem.entries[0]["ask"] == spelt

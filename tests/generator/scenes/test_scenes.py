"""Each scene against values worked apart from it, and as a student and an author meet it."""

import re
from pathlib import Path

import pytest

import kingpost
from generator.document import Balance, Equation, Maths, Table
from generator.generate import generate, make
from generator.solutions import solve_variant
from generator.template import problem_of, read_template
from generator.variant import pick_id
from grader.relations import follow
from kingpost.library import shipped, source_of
from solvers.quantities.units import convert
from tests.generator.solutions.checks import assert_sound
from tests.generator.template.drafts import draft

SECTION = """kind = "cross-section"
unit_weight = "23.6 kN/m^3"
length = 10
pieces = [{ name = "a $5 | flange", width = "1000 mm", depth = "150 mm" },
  { name = "<b>web", width = "300 mm", bottom_width = "200 mm", depth = "600 mm" }]"""
FLOOR = """kind = "floor-layers"
left = 1.8
right = 1.8
layers = [{ name = "slab", thickness = "100 mm", unit_weight = 15 },
  { name = "plaster", weight = 0.24 }]
beam = { name = "beam", width = 0.2, height = 0.4, weight = 1 }
wall = { name = "wall", width = 0.3, height = 2.4, unit_weight = 16.5 }"""
PLAN = """kind = "floor-plan"
across = [12, 6]
down = [6, 6]
panels = 3
load = 2
beam = "B1-B2"
girder = "A2-B2" """
COLUMN = 'kind = "column-area"\nacross = [6.7, 6.7]\ndown = [6.7, 6.7]\ncolumn = "B2"'
CABLE = """kind = "cable"
span = 5.5
drop = 2
loads = [{ at = 2, force = 3 }, { at = 4, force = 8, depth = 4 }]"""
PARABOLA = 'kind = "parabolic-cable"\nspan = 30\nleft_height = 12\nright_height = 6\nload = 12'
FUNICULAR = """kind = "funicular"
span = 100
at = 50
rise = 18.75
stations = [20]
loads = [{ to = 50, w = [2.5, 1] }, { from = 50, w = [1, 2.5] }]"""
TEMPLATES = [
    "self-weight", "floor-dead-load", "tributary-loads", "reduced-live-load", "load-combinations",
    "cable-point-loads", "parabolic-cable", "funicular-shape",
]  # fmt: skip


def text_of(scene, asks):
    parts = f"[[parts]]\nask = {list(asks)!r}"
    return draft("Find these.", body=f"[scene]\n{scene}", parts=parts)


def variant_of(scene, asks):
    return generate(read_template(text_of(scene, asks), "scene"), 0)


def verdicts(variant, **answers):
    result = kingpost.grade(variant, {name: str(value) for name, value in answers.items()})
    return [result.parts[name].verdict for name in answers]


@pytest.mark.parametrize(
    ("scene", "keys"),
    [
        (SECTION, {"A_2": 0.15, "A": 0.3, "w": 7.08, "W": 70.8, "M": 88.5}),
        (FLOOR, {"q": 1.74, "b": 1.8, "w_wall": 11.88, "w": 15.012 + 1}),
        # A trapezoid and a strip on the beam; three pairs of triangles on the girder.
        (PLAN, {"w": 6, "W": 28, "R": 14, "M": 24.333, "P": 32, "R_g": 56, "M_g": 202.667}),
        (COLUMN, {"b_x": 6.7, "A_T": 44.89}),
        (CABLE, {"H": 4.0714, "y_B": 2.7368, "T_AB": 6.9005, "T_BC": 4.8155, "T_CD": 6.7857}),
        (CABLE, {"V_A": 5.5714, "V_D": 5.4286, "T_max": 6.9005, "length": 8.2553}),
        (PARABOLA, {"a": 17.574, "H": 154.42, "T_A": 261.37, "T_B": 214.66, "theta_A": 53.786}),
        (PARABOLA.replace("load = 12", "greatest_tension = 261.37"), {"w": 12, "T_B": 214.66}),
        (FUNICULAR, {"V_A": 87.5, "M_C": 1875, "H": 100, "y_D": 12.9, "N_A": -132.877}),
    ],
)
def test_keys_and_the_working_that_reaches_them(scene, keys):
    variant = variant_of(scene, keys)
    assert {part.id: part.key for part in variant.parts} == pytest.approx(keys, rel=5e-5)
    assert_sound(solve_variant(variant).blocks)
    assert "<b>" not in variant.figure


def test_the_shapes_are_printed_without_the_slips_that_circulate():
    lines = [b.latex for b in solve_variant(variant_of(PARABOLA, ["H"])).blocks if type(b) is Maths]
    assert "= 0.07771 x" in lines[0]  # 12/154.416
    blocks = solve_variant(variant_of(FUNICULAR.replace("18.75", "1875"), ["H"])).blocks
    table = next(block for block in blocks if isinstance(block, Table))
    assert table.rows[0][1].latex() == "87.5 x - 1.25 x^{2} + 0.005 x^{3}"


@pytest.mark.parametrize(("floors", "expected"), [(1, 1.419), (4, 1.0093), (6, 0.96)])
def test_live_load_reduction_and_its_lower_limit(floors, expected):
    text = re.sub(r'"4.5..[\d.]+ by 0.5 m"', '"6.7 m"', source_of("reduced-live-load", None)[1])
    text = text.replace("[1, 1, 2, 2, 3, 4]", str(floors))
    template = read_template(text, "column")
    variants = (generate(template, seed) for seed in range(200))
    wanted = {("place", "inner"), ("use", "offices")}
    variant = next(each for each in variants if wanted <= set(map(tuple, each.values.items())))
    assert variant.parts[3].key == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("name", TEMPLATES)
def test_a_catalog_problem_holds_together(name, units):
    for seed in range(6):
        made = make(shipped(name), seed, units)
        problem, parts = problem_of(made.variant), made.variant.parts
        blocks = problem.scene.solution(problem)
        assert_sound(blocks, typeset=False)
        assert made.drawing.clashes() == []
        keys = {part.id: part.key for part in parts if part.key is not None}
        wrong_picks = {pick_id(p.id, o) for p in parts for o in p.options if not o.correct}
        printed = {block.left: block.result for block in blocks if isinstance(block, Equation)}
        for part in parts:
            if quantity := problem.scene.quantities(problem).get(part.id):
                shown = convert(printed[quantity.symbol], quantity.unit, part.unit)
                assert shown == pytest.approx(part.key)
            for relation in part.relations:
                if wrong_picks.isdisjoint(relation.uses):
                    assert follow(relation, keys) == pytest.approx(part.key), relation


def test_a_wrong_thrust_is_followed_through_quantities_that_are_not_asked():
    variant = variant_of(CABLE, ["H", "y_B", "T_AB"])
    lift = 22.5 / 5.5 + 5 * 2 / 5.5
    found = verdicts(variant, H=5, y_B=2 * lift / 5, T_AB=(25 + lift**2) ** 0.5)
    assert found == ["wrong", "follow-through", "follow-through"]
    assert verdicts(variant, H=5, y_B=3.5) == ["wrong", "wrong"]


def test_a_part_with_its_own_id_is_followed_too():
    text = text_of(SECTION, ["w"]).replace("[[parts]]", '[[parts]]\nask = "A"\nid = "S"\n[[parts]]')
    variant = generate(read_template(text, "scene"), 0)
    assert verdicts(variant, S=0.4, w=9.44) == ["wrong", "follow-through"]


@pytest.mark.parametrize(
    ("scene", "ask", "typed", "words"),
    [
        (CABLE, "H", 10.364 / 4, "sloping chord"),
        (PARABOLA, "a", 15, "not at midspan"),
        (PLAN, "W", 36, "not uniform"),
        (FLOOR, "b", 3.6, "shared"),
        (FUNICULAR, "y_D", 12, "single parabola"),
    ],
)
def test_a_known_mistake_is_named(scene, ask, typed, words):
    assert words in kingpost.grade(variant_of(scene, [ask]), {ask: str(typed)}).parts[ask].message


def test_the_figure_of_a_funicular_does_not_depend_on_its_shape():
    def figure(near, far):
        forces = f"loads = [{{ at = 10, force = {near} }}, {{ at = 90, force = {far} }}]"
        svg = variant_of(FUNICULAR.partition("loads")[0] + forces, ["H"]).figure
        return re.sub("<text.*", "", svg)

    assert figure(90, 10) == figure(10, 90)


@pytest.mark.parametrize(
    ("scene", "old", "new", "words"),
    [
        (SECTION, 'bottom_width = "200 mm"', 'void = "300 mm"', "do not fit"),
        (SECTION, 'bottom_width = "200 mm"', "cores = 2", "with their `diameter`"),
        (SECTION, '"23.6 kN/m^3"', '"23.6 kN"', "should be a unit weight"),
        (FLOOR, "width = 0.2", "width = 1e9", "narrower than"),
        (FLOOR, "left = 1.8", "", "or else an `overhang`"),
        (FLOOR, ", weight = 0.24", "", "or else a `weight` per area"),
        (PLAN, '"B1-B2"', '"A1-B1"', "in the way that B1-B2 does"),
        (PLAN, "panels = 3", "panels = 1", "2 or more"),
        (COLUMN, '"B2"', '"D1"', "from A1, top left, to C3"),
        (CABLE, ", depth = 4", "", "exactly one"),
        (CABLE, "at = 2", "at = 5", "from left to right"),
        (CABLE, "depth = 4", "depth = 1", "in compression"),
        (CABLE, "force = 3", "force = -3", "more than zero"),
        (PARABOLA, "load = 12", "", "or else the `greatest_tension`"),
        (FUNICULAR, "from = 50", "from = 40", "overlap"),
        (FUNICULAR, "from = 50", "at = 50", "Give `at` and `force`, or else `w`"),
        (FUNICULAR, "from = 50", "from = 100", "less than its `to`"),
        (FUNICULAR, "[20]", "[120]", "within the span"),
    ],
)
def test_a_faulty_scene_is_refused(scene, old, new, words):
    with pytest.raises(kingpost.InputError, match=re.escape(words)):
        variant_of(scene.replace(old, new), ["H"])


def test_an_unknown_quantity_lists_the_known_ones():
    with pytest.raises(kingpost.InputError, match="It has b_x, b_y, A_T"):
        variant_of(COLUMN, ["A"])


def test_the_example_in_the_manual_runs():
    page = (Path(__file__).parents[3] / "docs" / "template-scenes.md").read_text(encoding="utf-8")
    variant = generate(read_template(page.split("```")[1].removeprefix("toml"), "example"), 0)
    assert [part.id for part in variant.parts] == ["H", "y_B", "T_max"]


def test_a_trapezoid_of_load_is_labelled_once():
    blocks = solve_variant(variant_of(PLAN, ["w"])).blocks
    figure = next(b for b in blocks if "panel on the left" in getattr(b, "caption", ""))
    assert figure.svg.count("4 kN/m") == 1


def test_an_arch_is_worked_in_the_names_that_its_problem_uses():
    variants = (generate(shipped("three-hinged-tied-arch"), seed) for seed in range(50))
    blocks = solve_variant(next(v for v in variants if v.values["form"] == "tied")).blocks
    balances = [block.steps[0] for block in blocks if isinstance(block, Balance)]
    assert "M_{D}" in balances[-1]
    assert any("Take the tie to be in tension." in getattr(block, "text", "") for block in blocks)

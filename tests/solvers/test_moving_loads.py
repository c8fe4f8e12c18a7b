import random
from itertools import accumulate, pairwise

import numpy as np
import pytest

from solvers.analysis import Analysis, solve
from solvers.ask_reading import read_ask
from solvers.reading import read_structure

METHODS = pytest.mark.parametrize("method", ["force", "stiffness"])
SPAN = {
    "nodes": {"A": [0, 0], "B": [12, 0]},
    "supports": {"A": "pin", "B": "roller"},
    "members": {"AB": {"ends": ["A", "B"]}},
    "deck": {"nodes": ["A", "B"]},
}


def answers(mapping, *asks, method="force"):
    return list(solve(read_structure({**mapping, "ask": list(asks)}), method).values())


def bridge(seed):
    """Three members, with an overhang, curves, slopes and reversed members by turns."""
    rng = random.Random(seed)
    xs = [0, *accumulate(rng.randint(4, 8) for _ in range(3))]
    nodes = {name: [x, rng.choice([0, 0, 1])] for name, x in zip("ABCD", xs, strict=True)}
    members = {a + b: {"ends": rng.choice([[a, b], [b, a]]), "A": 9} for a, b in pairwise("ABCD")}
    if seed % 3 == 0:
        members["BC"]["curve"] = {"shape": rng.choice(["parabola", "circle"]), "rise": 1}
    return {
        "nodes": nodes,
        "members": members,
        "supports": {rng.choice("AB"): "pin", "C": "roller", "D": rng.choice(["fixed", "pin"])},
        "deck": {"nodes": list(rng.choice(["ABCD", "DCBA"])), "indirect": seed % 4 == 3},
        "train": {"loads": [3, 9, 5], "gaps": [1.5, 2.5], "reversible": seed % 2 == 0},
        "live": {"w": 2, "P": 7},
    }


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("effect", ["M(BC, 1.5)", "V(BC, 1.5)", "Ry(C)", "uy(BC, 2)"])
def test_lines_and_their_extremes_match_a_load_moved_in_small_steps(seed, effect):
    mapping = bridge(seed)
    analysis = Analysis(read_structure(mapping))
    asked = read_ask(effect, analysis.structure)
    line, other = analysis.influence.line(asked), Analysis(analysis.structure, "stiffness")
    step = 1 / 200
    xs = np.arange(step / 2, line.length, step)
    ordinates = np.array([line.at(x) for x in xs])
    size = np.abs(ordinates).max()
    for x, ordinate in zip(xs[::251], ordinates[::251], strict=True):
        direct = other.solve(line.path.panel_at(x).loads(x)).value(asked)
        assert ordinate == pytest.approx(direct, abs=1e-8 * size + 1e-12)

    axles = np.zeros(801)
    axles[[0, 300, 800]] = 3, 9, 5
    left_to_right = ordinates if line.path.runs_right else ordinates[::-1]
    ways = [axles, axles[::-1]] if mapping["train"]["reversible"] else [axles]
    effects = np.concatenate([[0], *(np.correlate(left_to_right, way, "full") for way in ways)])
    for kind, sign in (("max", 1), ("min", -1)):
        adverse = np.maximum(sign * ordinates, 0)
        live = 2 * adverse.sum() * step + 7 * adverse.max()
        train = (sign * effects).max()
        found = [sign * analysis.value(f"{load}_{kind}({effect})") for load in ("live", "train")]
        assert found == pytest.approx([live, train], abs=0.04 * size + 1e-9)
        assert found[1] >= train - 1e-9


@pytest.mark.parametrize("seed", range(4))
def test_absolute_maximum_moment_is_the_greatest_over_all_sections(seed):
    analysis = Analysis(read_structure(bridge(seed)))
    sections = []
    for name, member in analysis.structure.members.items():
        worst, sign = ("train_max", 1) if member.axis.direction[0] > 0 else ("train_min", -1)
        count = 9 if member.axis.curved or seed == 0 else 31
        for s in np.linspace(0, member.axis.span, count):
            sections.append(sign * analysis.value(f"{worst}(M({name}, {s}))"))
    assert max(sections) - 1e-9 <= analysis.value("train_Mmax()") <= 1.03 * max(sections)


@METHODS
def test_two_equal_axles_on_a_simple_span(method):
    train = {"train": {"loads": [10, 10], "gaps": [2]}}
    found = answers({**SPAN, **train}, "train_Mmax()", "train_Vmax()", method=method)
    assert found == pytest.approx([2 * 10 / 12 * (6 - 2 / 4) ** 2, 10 * (2 - 2 / 12)])


@METHODS
def test_a_unit_load_on_a_support_or_at_the_section(method):
    asks = "IL(Ry(A), 0)", "IL(Ry(A), 12)", "IL(V(AB, 0), 0)", "IL(V(AB, 12), 12)"
    assert answers(SPAN, *asks, method=method) == pytest.approx([1, 0, 1, -1])


@METHODS
def test_thrust_line_of_a_semicircular_arch(method):
    arch = {"ends": ["A", "B"], "curve": {"shape": "circle", "rise": 6}}
    mapping = {**SPAN, "members": {"AB": arch}, "supports": {"A": "pin", "B": "pin"}}
    found = answers(
        {**mapping, "live": {"w": 1}}, "IL(Rx(A), 0.1)", "IL(Rx(A), 3)", "live_max(Rx(A))",
        method=method,
    )  # fmt: skip
    thrust = [(1 - (1 - x / 6) ** 2) / np.pi for x in (0.1, 3)]
    assert found == pytest.approx([*thrust, 4 * 6 / (3 * np.pi)])

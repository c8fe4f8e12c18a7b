from dataclasses import replace
from importlib import import_module

import pytest

from generator.document import Balance, Equation, Heading, Maths, Paragraph, Table
from generator.solutions.statics.count import count_blocks
from generator.solutions.task import Task
from solvers.analysis import Analysis
from solvers.ask_reading import read_ask
from solvers.asks import Displacement, MomentExtreme, SectionForce
from solvers.reading import read_structure
from solvers.statics import degree
from tests.cases import load_cases
from tests.generator.solutions.checks import assert_sound
from tests.solvers.determinate import structures as made

CASES = load_cases("cases")


def case(name, *asks):
    structure = read_structure(CASES[name]["structure"])
    return replace(structure, asks=asks or structure.asks)


def overhang(*asks):
    section = {"E": "200 GPa", "I": "120e6 mm^4"}
    members = {name: {"ends": list(name), **section} for name in ("AB", "CB")}
    loads = [
        {"member": "AB", "w": -10},
        {"node": "C", "fy": -12},
        {"member": "AB", "at": 2, "m": 9},
    ]
    nodes = {"A": [0, 0], "B": [6, 0], "C": [8, 0]}
    return made.build(nodes, members, made.SIMPLE_SUPPORTS, loads, ask=list(asks))


def written(method, structure, asks=None, diagrams=False, typeset=False):
    """The writer's blocks, once every line is seen to hold and to end in the exact key."""
    asks = asks or tuple(read_ask(text, structure) for text in structure.asks)
    exact = Analysis(structure, "stiffness")
    solved = exact.response if degree(structure) else None
    writer = import_module(f"generator.solutions.writers.{method.replace('-', '_')}")
    blocks = list(writer.write(Task(structure, tuple(asks), solved=solved, diagrams=diagrams)))
    assert_sound(blocks, {ask: exact.value(ask) for ask in asks}, typeset)
    return blocks


def words(blocks):
    return " ".join(block.text for block in blocks if isinstance(block, Paragraph | Heading))


def lines(blocks):
    return [" = ".join(block.steps) for block in blocks if isinstance(block, Equation | Balance)]


@pytest.mark.parametrize(
    ("method", "structure"),
    [
        ("equilibrium", case("three-hinged-arch-uniform")),
        ("equilibrium", case("inclined-roller-beam", "Rx(B)", "V(BA, 2)", "Mmin(BA)")),
        ("joints", case("fink-roof-truss")),
        ("sections", made.k_truss(ask=["N(PG)", "N(BC)"])),
        ("moment-area", overhang("uy(C)", "rz(AB, 3)")),
        ("conjugate-beam", overhang("uy(C)", "rz(A)")),
        ("superposition", overhang("uy(C)", "rz(AB, 3)")),
        ("castigliano", overhang("uy(C)", "rz(A)")),
        ("real-work", case("pratt-truss-deflection", "uy(b)")),
        ("maxwell", made.tied_arch(ask=["uy(C)"])),
        ("influence", case("train-absolute-maximum-moment")),
        ("influence", case("three-span-live-and-train", "live_min(M(BC, 5))")),
    ],
)
def test_each_writer_typesets(method, structure):
    written(method, structure, typeset=True)


@pytest.mark.parametrize(
    ("method", "structure"),
    [
        ("equilibrium", case("gable-three-hinged-wind")),
        ("equilibrium", case("two-storey-frame-midpoint-hinges")),
        ("equilibrium", case("arch-wind-and-pressure", "V(BA, 12)", "Mmax(BA)")),
        ("equilibrium", case("portal-fixed-lateral", "M(BC, 0)")),
        ("equilibrium", made.tied_arch(ask=["N(AB)", "V(AC, 6, before)"])),
        ("joints", made.hexagon(ask=["N(AD)"])),
        ("sections", made.linked_triangles(ask=["N(AD)"])),
        ("virtual-work", case("tee-frame-deflection", "ux(D)")),
        ("virtual-work", case("truss-warmed-chord", "ux(C)")),
        ("virtual-work", case("portal-on-springs", "uy(D)")),
        ("virtual-work", made.tied_arch(ask=["uy(C)"])),
        ("castigliano", case("pratt-truss-deflection", "ux(D)")),
        ("moment-area", case("compound-beam-hinge", "rz(C)")),
        ("moment-area", case("propped-cantilever-settlement", "rz(B)")),
        ("conjugate-beam", case("compound-beam-hinge", "rz(C)")),
        ("conjugate-beam", case("cantilever-triangular-deflection", "uy(A)", "rz(A)")),
        ("superposition", overhang("M(AB, 3)")),
        ("influence", case("influence-truss-diagonal", "IL(N(GB), 9)", "live_min(N(GB))")),
        ("influence", case("floor-girder-panel-shear")),
        ("influence", case("influence-two-span", "IL(V(AB, 9), 9, before)", "IL(Ry(B), 9)")),
        ("influence", case("live-load-overhang", "live_min(V(AB, 2))")),
        ("influence", case("train-shear-quarter-point", "train_min(V(AB, 3))", "train_Vmax()")),
        ("influence", case("fixed-arch-rib-shortening", "IL(Rx(A), 12)")),
    ],
)
def test_the_printed_numbers_lead_to_the_key(method, structure):
    written(method, structure)


@pytest.mark.parametrize("seed", range(3))
def test_random_frames(seed):
    structure = made.random_frame(seed)
    name, member = next((n, m) for n, m in structure.members.items() if m.kind == "beam")
    asks = [SectionForce(kind, name, 0.4 * member.axis.span) for kind in "NVM"]
    written("equilibrium", structure, [*asks, MomentExtreme("Mmax", name)], diagrams=True)


@pytest.mark.parametrize("method", ["moment-area", "conjugate-beam", "superposition"])
@pytest.mark.parametrize("seed", range(2))
def test_random_beams(method, seed):
    structure = made.random_beam(seed, plain=True)
    name = next(iter(structure.members))
    written(method, structure, [Displacement("uy", name, 1.0), Displacement("rz", name, 1.0)])


def test_a_reaction_is_written_as_a_lecturer_writes_it():
    blocks = written("equilibrium", case("simple-beam-triangular-load", "Mmax(AB)"))
    assert r"\sum M_{A} = 0:\quad 9 R_{By} - 90 \times 6 = 0" in lines(blocks)
    moment = next(b.latex for b in blocks if isinstance(b, Maths) and b.latex.startswith("M"))
    assert "30 x - 0.3704 x^{3}" in moment


def test_a_zero_force_member_is_given_its_reason():
    blocks = written("joints", case("pratt-truss-deflection", "N(Cc)"))
    assert "At joint C there is no load, and BC and CD lie on one line" in words(blocks)


def test_castigliano_shows_the_moment_in_terms_of_the_load():
    blocks = written("castigliano", case("cantilever-triangular-deflection", "uy(A)"))
    table = next(b for b in blocks if isinstance(b, Table) and "M(P)" in "".join(b.header))
    assert "P" in table.rows[0][3].latex()


def test_the_conjugate_supports_are_exchanged():
    blocks = written("conjugate-beam", case("compound-beam-hinge", "uy(B)"))
    table = next(b for b in blocks if isinstance(b, Table) and b.header[0] == "At")
    assert [row[2] for row in table.rows] == ["free end", "inner support", "simple end"]


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("unstable-collinear-hinges", "A, B and C lie on one line"),
        ("unstable-concurrent-reactions", "passes through one point (A)"),
        ("unstable-parallel-reactions", "all parallel"),
        ("unstable-truss-unbraced-panel", "badly placed"),
    ],
)
def test_a_mechanism_is_explained(name, reason):
    assert reason in words(count_blocks(Task(case(name))))


def test_an_extreme_of_zero_is_printed_as_zero():
    nodes, supports = {"A": [0, 0], "B": [7, 0], "C": [9.3, 0]}, {"A": "fixed", "B": "roller"}
    loads = [{"member": "AB", "w": -3.3}, {"member": "BC", "w": -1.7}]
    blocks = written("equilibrium", made.build(nodes, "AB BC", supports, loads, ask=["Mmax(BC)"]))
    assert lines(blocks)[-1].endswith("= 0")

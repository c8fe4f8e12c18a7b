"""Every member's end forces, once the forces between a structure's rigid parts are known."""

from solvers.asks import SectionForce
from solvers.determinate.actions import RIGHT, UP, scaled
from solvers.determinate.balance import ForceSum, FreeBody, MomentSum, Values, balance
from solvers.determinate.parts import Assembly, Part, welded_parts
from solvers.framing.transfer import far_force
from solvers.model import Structure, Triple
from solvers.response import Response


def response_from(structure: Structure, values: Values) -> Response:
    assembly = Assembly(structure, welded_parts(structure))
    start_forces: dict[str, Triple] = {}
    for tie in assembly.ties:
        pull = scaled(tie.axis.direction, -values[SectionForce("N", tie.name)])
        start_forces[tie.name] = (*pull, 0.0)
    for part in assembly.parts:
        if part.members:
            start_forces |= _from_the_tips(assembly, part, values)
    return Response(structure, start_forces)


def _from_the_tips(assembly: Assembly, part: Part, values: Values) -> dict[str, Triple]:
    """A determinate part is a tree. All that acts on a tip passes into its one member."""
    structure = assembly.structure
    nodes = [node for node in structure.nodes if node in part.nodes]
    acting = {node: _resultant(assembly, part, node, values) for node in nodes}
    left = {n: [m for m in structure.members_at(n) if m.name in part.members] for n in nodes}
    tips, start_forces = [node for node in nodes if len(left[node]) == 1], {}
    for tip in tips:
        for member in left[tip]:
            far, taken = member.far_end(tip), far_force(structure, member, tip, acting[tip])
            start_forces[member.name] = acting[tip] if tip == member.first else taken
            fx, fy, moment = (a - b for a, b in zip(acting[far], taken, strict=True))
            acting[far] = fx, fy, moment
            left[far].remove(member)
            tips += [far] * (len(left[far]) == 1)
    return start_forces


def _resultant(assembly: Assembly, part: Part, node: str, values: Values) -> Triple:
    structure = assembly.structure
    joint = FreeBody((), (node,), tuple(assembly.at_node(node, [part])), structure.size)
    sums = ForceSum(RIGHT), ForceSum(UP), MomentSum(structure.nodes[node])
    fx, fy, moment = (balance(joint, total).constant(values) for total in sums)
    return fx, fy, moment

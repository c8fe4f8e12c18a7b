"""The forces that hold a free body: reactions, and what the parts cut away applied to it."""

import math
from itertools import chain

from generator.figures import pens, symbols
from generator.figures.amounts import Kind
from generator.figures.canvas import SMALL
from generator.figures.drawing import FONT_SIZE
from generator.figures.forces import draw_couple, draw_force
from generator.figures.lettering import Text, name, plain, prose, subscripted
from generator.figures.members import is_hinged
from generator.figures.placing import around, beyond
from generator.figures.plane import RIGHT, UP, dot, left_of, on_page, unit, way
from generator.figures.scene import Scene, Site
from generator.figures.slopes import mark_slope
from generator.figures.supports import own_axes
from generator.wording import describe_redundant
from solvers.asks import Reaction
from solvers.model import Member, Triple
from solvers.response import Response

ARROW = 36.0


def force_scale(response: Response) -> float:
    """The size of the largest force, beside which rounding error is nothing."""
    size = response.structure.size
    ends = (response.start_forces[member] for member in response.structure.members)
    reactions = (response.unbalance(node) for node in response.structure.supports)
    return max(max(abs(x), abs(y), abs(m) / size) for x, y, m in chain(ends, reactions))


class FoundForces:
    """A known force is drawn the way it acts, with its size. An unknown one is only named."""

    def __init__(self, scene: Scene, response: Response) -> None:
        self._scene, self._response = scene, response
        self._dust = 1e-9 * force_scale(response)
        self.phrases: list[str] = []

    def reaction(self, node: str, unknown: bool) -> None:
        support = self._scene.structure.supports.get(node)
        if not support:
            return
        site, axes = self._scene.sites[node], (RIGHT, UP)
        x, y, moment = self._response.reaction(node)
        holds = [bool(stiffness) for stiffness in support.stiffness]
        inclined = bool(support.angle) and holds[0] != holds[1]
        if inclined:
            axis, size = own_axes(support)[holds[1]], self._response.own_reaction(node)[holds[1]]
            side = self._force(
                site, axis, size, self._symbol(node, holds[1]), unknown, f"at {node}"
            )
            if side and min(abs(side.real), abs(side.imag)) > 1e-6:
                mark_slope(self._scene.canvas, site.point + 12 * side, side)
        for index, size in ((1, y), (0, x)):
            if holds[index] and not inclined:
                symbol = subscripted("R", node + "xy"[index])
                self._force(site, axes[index], size, symbol, unknown, f"at {node}")
        if holds[2]:
            self._couple(site, moment, subscripted("M", node), unknown, f"at {node}")

    def _symbol(self, node: str, component: int) -> Text:
        reaction = Reaction(("Rx", "Ry")[component], node)
        return prose(f"${describe_redundant(reaction, self._scene.structure).symbol}$")

    def from_the_rest(self, node: str, unknown: bool) -> None:
        """What a joint that is not part of the body applies to the members that are."""
        kept = [member for member, _ in self._scene.meeting[node]]
        forces = [self._response.end_force(member.name, node) for member in kept]
        x, y, moment = map(sum, zip(*forces, strict=True))
        site, where = self._scene.sites[node], f"at {node}"
        self._force(site, UP, y, subscripted(node, "y"), unknown, where)
        self._force(site, RIGHT, x, subscripted(node, "x"), unknown, where)
        others = [m for m in self._scene.structure.members_at(node) if m not in kept]
        support = self._scene.structure.supports.get(node)
        held = (support and support.stiffness[2]) or not all(is_hinged(m, node) for m in others)
        if abs(moment) > self._dust or (held and not all(is_hinged(m, node) for m in kept)):
            self._couple(site, moment, subscripted("M", node), unknown, where)

    def cut_member(self, member: Member, node: str, unknown: bool, stub: float) -> complex:
        """The force in a member that leaves the body at `node`. Returns its direction."""
        canvas, site = self._scene.canvas, self._scene.sites[node]
        first = node == member.first
        s = 0.0 if first else member.axis.span
        leaving = self._scene.tangent(member, s) * (1 if first else -1)
        x, y, moment = self._response.end_force(member.name, node)
        start = site.point + max(stub, site.radius) * leaving
        if stub:
            canvas.line([site.point, start], pens.BAR if member.kind == "bar" else pens.BEAM)
        site.occupy(leaving)
        if member.kind == "beam":
            face = Site(start, [-leaving])
            self._force(face, UP, -y, subscripted("Y", member.name), unknown, f"from {member.name}")
            self._force(
                face, RIGHT, -x, subscripted("X", member.name), unknown, f"from {member.name}"
            )
            self._couple(
                face, -moment, subscripted("M", member.name), unknown, f"from {member.name}"
            )
            return leaving
        tension = -dot(on_page(x, y), leaving)
        far, label = start + ARROW * leaving, subscripted("N", member.name)
        if unknown:
            self.phrases.append(f"the unknown force in {member.name}, drawn as a tension")
        elif abs(tension) <= self._dust:
            label += prose(" = 0")
            self.phrases.append(f"no force in {member.name}")
        else:
            size = self._scene.amounts.found(tension, "force")
            label = name(member.name) + prose(f": {size}") if stub else prose(size)
            sense = "tension" if tension > 0 else "compression"
            self.phrases.append(f"{plain(size)} of {sense} in {member.name}")
        pulls = unknown or tension >= -self._dust
        near = start + 2 * leaving
        symbols.arrow(canvas, *((near, far) if pulls else (far, near)), pens.FOUND)
        spots = beyond(far, leaving)
        if abs(leaving.real) > 0.95 and not unknown:
            spots = chain(around(far, (UP, -UP), (6.0,)), spots)
        elif abs(leaving.real) > 0.5:
            # Level with its own arrow, since that of a crossing bar may end just beyond.
            spots = chain(around(far, (unit(complex(leaving.real)),), (3.0,)), spots)
        canvas.label(label, spots, pens.RED, FONT_SIZE if unknown else SMALL)
        return leaving

    def section(
        self, face: Site, along: complex, first: bool, forces: Triple, unknown: bool
    ) -> None:
        """N, V and M on a cut face, in their positive senses, with signed values if known."""
        canvas, sign = self._scene.canvas, 1 if first else -1
        out, shear = sign * along, -sign * left_of(along)
        kinds: tuple[Kind, ...] = ("force", "force", "moment")
        labels = {
            letter: name(letter) + (() if unknown else prose(f" = {self._signed(value, kind)}"))
            for letter, value, kind in zip("NVM", forces, kinds, strict=True)
        }
        at = face.point
        symbols.arrow(canvas, at + 9 * out - 19 * shear, at + 9 * out + 23 * shear, pens.FOUND)
        symbols.turning_arrow(canvas, at + 4 * out, out, first, pens.FOUND, 24.0, 2.0)
        symbols.arrow(canvas, at + 15 * out, at + 62 * out, pens.FOUND)
        tip, ahead = at + 62 * out, (unit(out - shear), -shear, unit(out + shear))
        flank = around(tip + 4 * out, (shear, -shear), (5.0,)) if not unknown else ()
        spots = {
            "V": beyond(at + 9 * out + 23 * shear, shear),
            "M": around(at + 20 * out - 19 * shear, ahead, (2, 7, 13, 20)),
            "N": chain(flank, beyond(tip, out)),
        }
        for letter, choices in spots.items():
            canvas.label(labels[letter], choices, pens.RED, FONT_SIZE if unknown else SMALL)
        face.occupy(out, 75.0)
        self.phrases.append(
            f"on the cut face, in their positive senses, {', '.join(map(plain, labels.values()))}"
        )

    def _signed(self, value: float, kind: Kind) -> str:
        if abs(value) <= self._dust * (self._scene.structure.size if kind == "moment" else 1):
            return "0"
        return ("−" if value < 0 else "") + self._scene.amounts.found(value, kind)

    def _force(
        self, site: Site, axis: complex, size: float, symbol: Text, unknown: bool, where: str
    ) -> complex | None:
        if not unknown and abs(size) <= self._dust:
            return None
        direction = axis if unknown else axis * math.copysign(1, size)
        label = symbol if unknown else prose(self._scene.amounts.found(size, "force"))
        self.phrases.append(f"{plain(label)} {way(direction)} {where}")
        return draw_force(self._scene, site, direction, label, pens.FOUND)

    def _couple(self, site: Site, size: float, symbol: Text, unknown: bool, where: str) -> None:
        if unknown or abs(size) > self._dust * self._scene.structure.size:
            label = symbol if unknown else prose(self._scene.amounts.found(size, "moment"))
            turning = unknown or size > 0
            self.phrases.append(f"{plain(label)} {'counter-' * turning}clockwise {where}")
            draw_couple(self._scene, site, turning, label, pens.FOUND)

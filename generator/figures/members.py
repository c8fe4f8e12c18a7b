"""Members, their hinges, and the names of nodes and sections."""

from collections.abc import Collection, Iterator, Mapping

from generator.figures import pens, symbols
from generator.figures.lettering import name
from generator.figures.pens import Pen
from generator.figures.placing import Spot, around
from generator.figures.plane import CORNERS, DOWN, SIDES, UP, dot, left_of, unit
from generator.figures.scene import Scene, Site, Span
from generator.figures.style import Coordinate, Mark
from solvers.model import RIGID, Member


def pen_of(scene: Scene, member: Member) -> Pen:
    if member.kind == "bar":
        return pens.BAR
    if member.I == RIGID:
        return pens.RIGID_BEAM
    return pens.STIFFER_BEAM if scene.least_inertia < member.I else pens.BEAM


def draw_members(
    scene: Scene, gaps: Mapping[str, list[Span]] | None = None, pen: Pen | None = None
) -> None:
    """`gaps` are the stretches of a member that are left out, where it is cut."""
    for member in scene.members:
        start, end = scene.spans[member.name]
        for gap_start, gap_end in [*sorted((gaps or {}).get(member.name, [])), (end, end)]:
            if gap_start > start:
                path = scene.trace(member, (start, min(gap_start, end)))
                scene.canvas.line(path, pen or pen_of(scene, member))
            start = max(start, gap_end)
        if member.name in scene.style.highlight:
            scene.canvas.line(scene.trace(member), pens.HIGHLIGHT)


def is_hinged(member: Member, node: str) -> bool:
    return member.kind == "bar" or member.hinges[member.ends.index(node)]


def draw_hinges(scene: Scene, pinned: Collection[str] = (), supported: bool = True) -> None:
    """One pin where a whole joint is free to turn; else a pin on each member that is."""
    for node, meeting in scene.meeting.items():
        site, support = scene.sites[node], scene.structure.supports.get(node)
        held = bool(support and support.stiffness[2])
        free = [leaving for member, leaving in meeting if is_hinged(member, node)]
        rigid = len(meeting) - len(free)
        if node in pinned or (
            rigid + held <= 1
            and (free or (supported and support and any(support.stiffness) and not held))
        ):
            symbols.hinge(scene.canvas, site.point)
            site.radius = symbols.HINGE_RADIUS + 1.2
        else:
            for leaving in free:
                symbols.hinge(scene.canvas, site.point + _stand_off(site, leaving) * leaving, 3.0)


def _stand_off(site: Site, leaving: complex) -> float:
    """Far enough along a hinged member to be clear of those that are joined rigidly."""
    sines = [
        abs(dot(left_of(leaving), other)) for other in site.taken if 0 < dot(leaving, other) < 0.999
    ]
    return min(5.6 / min(sines, default=1.0), 16.0)


def name_nodes(scene: Scene, colour: str = pens.INK, rank: int = 0, dots: bool = True) -> None:
    """Call last, so that each name knows what leaves its joint."""
    for node, site in scene.sites.items():
        meeting = scene.meeting[node]
        in_line = len(meeting) == 2 and dot(meeting[0][1], meeting[1][1]) < -0.999
        if dots and in_line and len(site.taken) == 2 and site.radius < symbols.HINGE_RADIUS:
            scene.canvas.circle(site.point, 3.4, pens.DOT)  # or nothing would show where it is
        scene.canvas.label(name(node), spots_at(scene, site), colour, rank=rank)


def spots_at(scene: Scene, site: Site) -> Iterator[Spot]:
    away = unit(site.point - scene.body.centre + 0.01 * (UP - 1))
    roomy = [side for side in site.openings() if site.clearance(side) > 20][:3]
    if scene.is_flat:
        # Names along a beam read best in one row.
        roomy.sort(key=lambda side: side not in (UP, DOWN) and site.clearance(side) < 60)
    near = site.radius + 1
    yield from around(site.point, roomy[:1], (near, near + 4))
    if site.ground:
        flanks = sorted((left_of(site.ground), -left_of(site.ground)), key=lambda d: -dot(d, away))
        yield from around(site.point, roomy[:2], (near, near + 4))
        yield from around(site.point + 14 * site.ground, flanks, (13.0, 18.5, 25.0))
    others = sorted((*SIDES, *CORNERS), key=lambda side: -site.clearance(side) - dot(side, away))
    yield from around(site.point, [*roomy, *others], (near, near + 4, near + 8, near + 13))
    yield from around(site.point, others, (near + 19, near + 25))


def draw_marks(scene: Scene) -> None:
    for mark in scene.style.marks:
        if scene.shows(mark.member, mark.at):
            _draw_mark(scene, mark)
    for coordinate in scene.style.coordinates:
        if coordinate.member in scene.spans:
            _draw_coordinate(scene, coordinate)


def _draw_mark(scene: Scene, mark: Mark) -> None:
    member = scene.structure.members[mark.member]
    site = scene.site(member, mark.at)
    if not mark.section:
        scene.canvas.circle(site.point, 3.8, pens.DOT)
        scene.canvas.label(name(mark.name), spots_at(scene, site), rank=0)
        return
    side = scene.outward(site.point, scene.tangent(member, mark.at))
    if scene.is_flat:
        side = DOWN
    # It stops at the member on a side where a force's arrowhead stands.
    ends = [site.point + way * (10 if site.clearance(way) > 40 else 0) for way in (side, -side)]
    scene.canvas.line(ends, Pen(pens.RED, 1.6, pens.Layer.JOINT))
    spots = [Spot(ends[0], side, 2), Spot(ends[1], -side, 2), *spots_at(scene, site)]
    scene.canvas.label(name(mark.name), spots, pens.RED, rank=0)


def _draw_coordinate(scene: Scene, coordinate: Coordinate) -> None:
    member = scene.structure.members[coordinate.member]
    s, sign = (member.axis.span, -1) if coordinate.from_second else (0.0, 1)
    origin, middle = scene.point(member, s), member.axis.span / 2
    along = sign * scene.tangent(member, middle)
    side = -scene.outward(scene.point(member, middle), along)
    if member.axis.curved:  # where positions are measured horizontally
        along, side = unit(complex(along.real)), DOWN
    supported = member.ends[coordinate.from_second] in scene.structure.supports
    start = origin + side * (symbols.SUPPORT_DEPTH + 9 if supported or scene.is_flat else 16)
    tip = start + along * min(58.0, 0.6 * member.axis.chord * scene.scale)
    pen = Pen(pens.INK, 1.0, pens.Layer.ARROW)
    scene.canvas.line([start - 5 * side, start + 5 * side], pen)
    symbols.arrow(scene.canvas, start, tip, pen)
    scene.canvas.label(f"${coordinate.name.strip('$')}$", around(tip, (along, side, -side)))

"""A slab on beams and girders: what one-way and two-way panels send to a beam and to a girder."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from generator.document import Paragraph
from generator.document.terms import Term, given, total
from generator.figures import Drawing
from generator.figures.floor_plan import (
    Crossing,
    Marked,
    floor_plan_figure,
    member_name,
)
from generator.measures import AreaWeight, Count
from generator.problem import Problem
from generator.scenes.grids import GridScene
from generator.scenes.slab_shares import (
    MOMENT_OF_A_SHARE,
    ONE_WAY,
    TWO_WAY,
    add_load_figures,
    panel_sentences,
    share_of,
    summed,
)
from generator.scenes.working import DOWNWARD, UPWARD, Name, Working, term_of
from generator.variant import Mistake
from solvers.takedown.floors import EdgeBeam, Grid, beside

Ends = tuple[Crossing, Crossing]


class FloorPlan(GridScene):
    assumable = (ONE_WAY, TWO_WAY)

    panels: Annotated[Count, Field(ge=1, le=6)] = 1
    load: AreaWeight
    beam: Name
    girder: Name | None = None

    @model_validator(mode="after")
    def _members_exist(self) -> Self:
        self.members()
        if self.girder and self.panels == 1:
            raise ValueError("A `girder` carries beams, so it needs `panels` of 2 or more.")
        return self

    def members(self) -> list[Ends]:
        found = []
        for name, step, way in ((self.beam, (0, 1), "B1-B2"), (self.girder, (1, 0), "A2-B2")):
            if name:
                ends = sorted(map(self.crossing, name.replace("–", "-").split("-")))
                if ends[1:] != [(ends[0][0] + step[0], ends[0][1] + step[1])]:
                    raise ValueError(
                        f"'{name}' should join two columns in the way that {way} does."
                    )
                found.append((ends[0], ends[1]))
        return found

    @property
    def grid(self) -> Grid:
        return Grid(*self.bays, self.panels)

    def work(self, problem: Problem, working: Working) -> None:
        beam, *girder = self.members()
        self._beam(working, beam)
        if girder:
            self._girder(working, girder[0])

    def _beam(self, working: Working, ends: Ends) -> None:
        grid, name, q, load = self.grid, member_name(ends), term_of(self.load), self.load.value
        beam = grid.beam(*ends[0])
        L, peak = given(beam.span), load * beam.intensity(beam.span / 2)
        working.step(f"Beam {name}", panel_sentences(beam, "the beam", working.length))
        marked = Marked([ends], shares=grid.beam_shares(*ends[0]))
        working.figure(lambda: floor_plan_figure(grid, marked, working.length), "")
        shares = [
            share
            for width in beam.widths
            if (share := share_of(beam.span, width, working.assumption))
        ]
        if not shares:
            working.add(Paragraph("The beam takes no load from the slab."))
            return
        working.add(Paragraph("At midspan, multiply the floor's load by the shaded width."))
        mistakes = [
            Mistake("whole-panels", "Each panel has another edge too.", load * sum(beam.widths))
        ]
        if len(shares) == 2:
            one = load * shares[0].depth.value
            mistakes.append(Mistake("one-side", "There is floor on both sides of the beam.", one))
        w = working.find(
            "w", "w", f"the load per unit length on beam {name} at its midspan",
            q * summed([share.depth for share in shares]), working.line_load, peak,
            senses=DOWNWARD, mistakes=mistakes,
        )  # fmt: skip
        is_uniform = not any(share.tapers for share in shares)
        add_load_figures(working, beam, load, ends)
        tapering = "The load is not uniform: it falls to nothing at the ends."
        by_area, whole = q * summed([share.area for share in shares]), load * beam.total
        W = working.find(
            "W", "W", f"the total load on beam {name}",
            w * L if is_uniform else by_area, working.force, whole, "wL" if is_uniform else "qA",
            DOWNWARD, [Mistake("uniform", tapering, peak * beam.span)],
            also=[w * (by_area.value / w.value)],
        )  # fmt: skip
        working.step("", "The load is symmetric, so each end takes half.", only_for=("R",))
        phrase = f"the reaction at each end of beam {name}"
        working.find("R", "R", phrase, W / 2, working.force, whole / 2, r"\frac{W}{2}", UPWARD)
        working.step("", "" if is_uniform else MOMENT_OF_A_SHARE, only_for=("M",))
        moment, by_shares = load * beam.midspan_moment, total(q * share.moment for share in shares)
        lumped = "The total load is not spread evenly: more of it is near midspan."
        working.find(
            "M", "M", f"the bending moment at the middle of beam {name}",
            w * L**2 / 8 if is_uniform else by_shares,
            working.moment, moment, r"\frac{wL^2}{8}" if is_uniform else "", ("sagging", "hogging"),
            [
                Mistake("uniform", tapering, peak * beam.span**2 / 8),
                Mistake("evened-out", lumped, whole * beam.span / 8),
            ],
            also=[w * (by_shares.value / w.value), W * (by_shares.value / W.value)],
        )  # fmt: skip

    def _girder(self, working: Working, ends: Ends) -> None:
        grid, name, q, load = self.grid, member_name(ends), term_of(self.load), self.load.value
        (line, row), count = ends[0], self.panels
        step, spans = grid.across[line] / count, beside(grid.down, row)
        panels = panel_sentences(EdgeBeam(step, spans), "the girder", working.length)
        working.step(f"Girder {name}", panels, only_for=("P", "R_g", "M_g"))
        marked = Marked([ends], shares=grid.girder_shares(line, row))
        if any(marked.shares):
            working.figure(lambda: floor_plan_figure(grid, marked, working.length), "")
        working.add(
            Paragraph(
                "A beam that rests on the girder takes an equal area from the panel on each side, "
                "and brings half of its load to each end: the load on one such area. "
                + ("Two beams meet the girder at each point." if len(spans) == 2 else "")
            )
        )
        force = load * grid.girder(line, row).force
        areas = [
            share.area for span in spans if (share := share_of(span, step, working.assumption))
        ]
        if not areas:  # only on a mistaken assumption
            return
        mistakes = [
            Mistake("whole-beam", "A beam brings only half its load to each end.", 2 * force)
        ]
        if len(areas) == 2:
            one = load * areas[0].value
            mistakes.append(Mistake("one-side", "Beams meet the girder from both sides.", one))
        P = working.find(
            "P", "P", f"the total force on girder {name} at each point where beams rest on it",
            q * summed(areas), working.force, force, senses=DOWNWARD, mistakes=mistakes,
        )  # fmt: skip
        self._girder_statics(working, ends, P)

    def _girder_statics(self, working: Working, ends: Ends, P: Term) -> None:
        grid, name, q, load = self.grid, member_name(ends), term_of(self.load), self.load.value
        (line, row), count = ends[0], self.panels
        step, half = grid.across[line] / count, grid.across[line] / 2
        direct = [
            share
            for span in beside(grid.down, row)
            if (share := share_of(step, span, working.assumption, is_beam=False))
        ]
        loads = [(count - 1) * P if count > 2 else P]
        about_middle = [P * given(half - k * step) for k in range(1, (count + 1) // 2)]
        text = "The slab puts a load $W_s$ straight on to each length between beams. "
        text = text * bool(direct) + "Each end of the girder takes half of all that it carries."
        working.step("", text, only_for=("R_g", "M_g"))
        if direct:
            slab = working.line("W_s", q * summed([share.area for share in direct]), working.force)
            loads.append(count * slab)
            about_middle += [slab * given(half - (k + 0.5) * step) for k in range(count // 2)]
            if count % 2:  # half of the middle length's load lies on each side
                own = q * summed([share.moment for share in direct])
                about_middle.append(slab * given(step) / 4 - own)
        solved, message = grid.girder(line, row), "The panels also load the girder directly."
        R = working.find(
            "R_g", "R_g",
            f"the reaction at each end of girder {name} (the beams on the grid lines "
            "rest on the columns, not on the girder)",
            total(loads) / 2, working.force, load * solved.reaction, senses=UPWARD,
            mistakes=[Mistake("beams-only", message, (count - 1) * P.value / 2)],
        )  # fmt: skip
        working.step("", "Take moments about midspan for half of the girder.", only_for=("M_g",))
        evened = "The beams load the girder at points. They do not spread their load along it."
        working.find(
            "M_g", "M_g", f"the bending moment at the middle of girder {name}",
            total([R * given(half), *(-moment for moment in about_middle)]), working.moment,
            load * solved.midspan_moment, senses=("sagging", "hogging"),
            mistakes=[Mistake("evened-out", evened, R.value * half / 2)],
        )  # fmt: skip

    def drawing(self, problem: Problem) -> Drawing:
        return floor_plan_figure(self.grid, Marked(self.members()), problem.file_units.length)

    def assumptions(self, problem: Problem) -> list[str]:
        load = self.load.text(problem.file_units)
        return [
            "" if load in problem.statement else f"The floor carries {load}.",
            "A panel more than twice as long as it is wide spans one way. Any other spans two",
            "ways, and is shared among its edges by lines at 45° from its corners. The floor ends",
            "at the outer grid lines. Every member is simply supported; leave out its own weight.",
        ]


SCENE = FloorPlan

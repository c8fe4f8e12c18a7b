"""What a writer is given."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

from generator.document import Block, Equation, Figure, Heading, Maths, Paragraph
from generator.document.terms import Symbol, Term, given, linear, num
from generator.figures import Drawing, Style
from generator.variant import Conventions
from generator.wording import describe, stiffness_symbol
from solvers.asks import Ask, Displacement, SectionForce
from solvers.model import Member, Structure
from solvers.quantities.words import capitalised

if TYPE_CHECKING:
    from solvers.response import Response


@dataclass(frozen=True)
class Task:
    """A writer works in the structure's own units, and marks each line that finds an ask.

    The `Chain` passes whatever is left unmarked to the next writer, with `solved` set.
    """

    structure: Structure
    asks: tuple[Ask, ...] = ()
    conventions: Conventions = field(default_factory=Conventions)
    style: Style = field(default_factory=Style)
    solved: "Response | None" = None  # set once the reactions and end forces are on the page
    diagrams: bool = False  # whether whole diagrams are asked for, and so V(x) and M(x) are wanted
    shortcuts: bool = True  # False where the parts ask for a method's plain steps
    opposed: frozenset[Ask] = frozenset()  # asked the other way, as a deflection positive downward
    origins: tuple[tuple[str, str], ...] = ()  # members, each with a node from which x is asked
    boxes: Mapping[str, Ask] = field(default_factory=dict)  # what each label asks for
    follows: str = ""  # a method that has just worked these loads, perhaps with other stiffnesses

    @property
    def force_unit(self) -> str:
        return self.structure.units.force

    @property
    def length_unit(self) -> str:
        return self.structure.units.length

    @property
    def moment_unit(self) -> str:
        return self.unit(1, 1)

    def unit(self, force: int, length: int) -> str:
        """The unit with these powers of force and length: `unit(1, -1)` is kN/m."""
        powers = ((self.force_unit, force), (self.length_unit, length))

        def side(sign: int) -> list[str]:
            found = [(name, sign * power) for name, power in powers if sign * power > 0]
            return [name if power == 1 else f"{name}^{power}" for name, power in found]

        above, below = "*".join(side(1)), side(-1)
        return "/".join([above or "1", *below]) if below else above

    @property
    def stiffness_symbol(self) -> str:
        """`EI` or `EA` where no member has a modulus, so that displacements are divided by it."""
        return stiffness_symbol(self.structure)

    def symbol(self, ask: Ask) -> str:
        return describe(ask, self.structure, self.style.marks).symbol

    def title(self, ask: Ask) -> str:
        return capitalised(describe(ask, self.structure, self.style.marks).phrase)

    @property
    def displacements(self) -> list[Displacement]:
        return [ask for ask in dict.fromkeys(self.asks) if isinstance(ask, Displacement)]

    def section_asks(self, kind: Literal["beam", "bar"]) -> list[SectionForce]:
        """The forces that are asked within members of this kind."""
        forces = (ask for ask in self.asks if isinstance(ask, SectionForce))
        return [ask for ask in forces if self.structure.members[ask.member].kind == kind]

    @property
    def bars(self) -> list[SectionForce]:
        """The force in every bar, asked or not."""
        members = self.structure.members.values()
        return [SectionForce("N", member.name) for member in members if member.kind == "bar"]

    def finding(
        self, ask: Ask, term: Term | None = None, formula: str = "", value: float | None = None
    ) -> Equation:
        """The line that finds an ask, with its symbol, its sense, and the unit of its box."""
        words = describe(ask, self.structure, self.style.marks)
        unit, converted = words.unit, None
        if words.factor != 1:
            _, slash, per = unit.partition("/")
            unit, converted = self.length_unit + slash + per, (words.factor, words.unit)
        line = Equation(
            words.symbol, term, unit, formula, value, "", words.stiffness, converted, ask
        )
        faces = words.signs if words.signs and "face" in words.signs[0] else ("", "")
        sense = (words.senses or faces)[line.result < 0].removeprefix("with ")
        return replace(line, sense=sense)

    def sense(self, ask: Ask) -> float:
        return -1.0 if ask in self.opposed else 1.0

    def finding_as_asked(
        self, ask: Ask, term: Term | None = None, formula: str = "", value: float | None = None
    ) -> Equation:
        """As `finding`, where `term` and `value` are positive in the question's own sense."""
        line = self.finding(ask, term, formula, value)
        if ask not in self.opposed:
            return line
        return replace(line, sense=self.finding(ask, value=-line.result).sense, sign=-1.0)

    def EI(self, member: Member) -> Term:
        """The flexural rigidity: a number, or a multiple of the symbol."""
        return self._rigidity(member.E * member.I)

    def EA(self, member: Member) -> Term:
        return self._rigidity(1 / member.axial_flexibility)

    def _rigidity(self, value: float) -> Term:
        """It is a result, and so is rounded as the line that finds it is."""
        return self.stiffness(value) if self.stiffness_symbol else num(value)

    def stiffness(self, value: float) -> Term:
        symbol = self.stiffness_symbol
        return linear([(value, Symbol(symbol))]) if symbol else given(value)


def figure(drawing: Drawing, caption: str = "") -> Figure:
    return Figure(drawing.svg, drawing.description, caption)


def within(blocks: Iterable[Block]) -> Iterator[Block]:
    """Working on another structure, as one step of a solution. It answers none of the asks."""
    for block in blocks:
        if isinstance(block, Heading):
            yield replace(block, level=2)
        else:
            yield replace(block, ask=None) if isinstance(block, Equation) else block


def said_once(blocks: Iterable[Block]) -> Iterator[Block]:
    said: set[Paragraph | Maths] = set()
    for block in blocks:
        if isinstance(block, Paragraph | Maths) and block.once:
            if block in said:
                continue
            said.add(block)
        yield block

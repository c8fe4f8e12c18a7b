"""Scenes: the models that are not structures, such as a cable, a slab plan or a cross-section."""

import importlib
import pkgutil
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, ClassVar

from generator.keys import Keys
from generator.scenes import kinds
from generator.variant import Mistake, Relation

if TYPE_CHECKING:
    from generator.document import Block
    from generator.figures import Drawing
    from generator.problem import Problem


@dataclass(frozen=True)
class SceneQuantity:
    """Something that a part can `ask` of a scene. Its numbers are in `unit`."""

    id: str  # the part's id: "H", "T_AB"
    symbol: str  # LaTeX
    phrase: str  # "the tension in segment AB"
    unit: str
    value: float
    check: float  # the same, by a second route
    senses: tuple[str, str] | None = None
    scale: float | None = None
    mistakes: tuple[Mistake, ...] = ()
    relations: tuple[Relation, ...] = ()  # one that uses a quantity not asked earlier is dropped


class Scene(Keys):
    """The fields are the keys of `[scene]`. Give a quantity a type from `generator.measures`: it
    arrives as an Amount, with `.value` in the problem's `file_units` and `.text()` as written.
    """

    assumable: ClassVar[tuple[str, ...]] = ()  # what an option's `assumes` may name

    @abstractmethod
    def quantities(self, problem: "Problem") -> Mapping[str, SceneQuantity]:
        """What can be asked, by the text of `ask`. Raises Redraw where the draw is implausible."""

    @abstractmethod
    def drawing(self, problem: "Problem") -> "Drawing":
        """The figure, with every given that it needs, and its description."""

    @abstractmethod
    def solution(self, problem: "Problem") -> Sequence["Block"]:
        """The working, as far as every quantity."""

    def assumptions(self, problem: "Problem") -> Sequence[str]:
        """Sentences for the end of the statement."""
        return ()

    def assuming(self, problem: "Problem", assumption: str) -> Mapping[str, Sequence[Relation]]:
        """The ways to each part, by its id, for a student who assumes one of `assumable`."""
        return {}


@cache
def scene_kinds() -> tuple[str, ...]:
    modules = pkgutil.iter_modules(kinds.__path__)
    return tuple(sorted(module.name.replace("_", "-") for module in modules))


def scene_class(kind: str) -> type[Scene]:
    """`kind` is one of `scene_kinds()`."""
    module = importlib.import_module(f"{kinds.__name__}.{kind.replace('-', '_')}")
    found: type[Scene] = module.SCENE
    return found

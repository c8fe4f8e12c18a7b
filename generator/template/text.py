"""Text with `{{ value }}` and `{% if %}` in it.

What stands between the braces is read by Kingpost's own grammar and never reaches Jinja. Jinja's
sandbox sees numbered slots and branches, and is refused any other kind of node.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import jinja2
from jinja2 import nodes
from jinja2.sandbox import SandboxedEnvironment

from solvers.quantities.errors import InputError
from solvers.quantities.expressions import Expression, parse_expression
from solvers.quantities.units import parse_unit

LONGEST_TEXT = 20_000
_MOST_BRANCHES = 40
# A third brace is LaTeX's: \frac{{{ a }}}{2}.
_MARKER = re.compile(r"\{\{(?!\{)-?([^{}]*?)-?\}\}|\{%-?([^{}]*?)-?%\}")
_JINJA_CHOICE = re.compile(r"(.+?)\sif\s(.+?)\selse\s(.+)", re.DOTALL)
_DOLLAR = re.compile(r"(?<!\\)\$")
_ALLOWED = (nodes.Output, nodes.TemplateData, nodes.If, nodes.Call, nodes.Name, nodes.Const)
_ENVIRONMENT = SandboxedEnvironment(
    variable_start_string="\x02",
    variable_end_string="\x03",
    block_start_string="\x04",
    block_end_string="\x05",
    comment_start_string="\x06",
    comment_end_string="\x07",
    trim_blocks=False,
    keep_trailing_newline=True,
    undefined=jinja2.StrictUndefined,
)
_ENVIRONMENT.globals.clear()


@dataclass(frozen=True)
class Slot:
    expression: Expression
    in_maths: bool = False
    unit: str | None = None  # from `| mm`; "" from `| number`


@dataclass(frozen=True)
class Text:
    slots: tuple[Slot, ...]
    conditions: tuple[Expression, ...]
    alone: bool  # it is one slot and nothing else
    template: jinja2.Template

    def filled(self, show: Callable[[Slot], str], holds: Callable[[Expression], bool]) -> str:
        filled = ""
        for piece in self.template.generate(
            show=lambda at: show(self.slots[at]), holds=lambda at: holds(self.conditions[at])
        ):
            filled += piece
            _check_length(filled)
        return filled


def has_markers(text: str) -> bool:
    return "{{" in text or "{%" in text


def _check_length(text: str) -> None:
    if len(text) > LONGEST_TEXT:
        raise InputError(f"A text is limited to {LONGEST_TEXT:,} characters.")


def check_text(text: str) -> None:
    _check_length(text)
    if re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]", text):
        raise InputError(
            "This holds a control character. For LaTeX such as \\frac or \\beta, put the text in "
            "single quotes ('...' or '''...'''), where a backslash stays a backslash."
        )


@lru_cache(maxsize=4096)
def compile_text(text: str) -> Text:
    check_text(text)
    slots: list[Slot] = []
    conditions: list[Expression] = []
    source, done, dollars = "", 0, 0
    for marker in _MARKER.finditer(text):
        literal = _literal(text[done : marker.start()])
        dollars += len(_DOLLAR.findall(literal))
        source, done = source + literal, marker.end()
        if marker[1] is not None:
            source += f"\x02show({len(slots)})\x03"
            slots.append(_slot(marker[1], dollars % 2 == 1))
        else:
            source += f"\x04{_branch(marker[2], conditions)}\x05"
    source += _literal(text[done:])
    # A branch on a line of its own leaves no blank line, which would end the paragraph.
    source = re.sub("(?m)^[ \t]*(\x04[^\x05]*\x05)[ \t]*\n", r"\1", source)
    alone = source == "\x02show(0)\x03"
    return Text(tuple(slots), tuple(conditions), alone, _sandboxed(source))


def _literal(text: str) -> str:
    if re.search(r"\{%|\{\{(?![{\\])", text):
        raise InputError("A {{ or {% is not closed. In LaTeX, write two braces as { {.")
    return text


def _slot(content: str, in_maths: bool) -> Slot:
    formula, bar, unit = (piece.strip() for piece in content.partition("|"))
    unit = "" if unit == "number" else unit
    parse_unit(unit)
    return Slot(parse_expression(_own_choice(formula[:1001])), in_maths, unit if bar else None)


def _own_choice(formula: str) -> str:
    """Jinja's `a if c else b`, in our grammar."""
    choice = _JINJA_CHOICE.fullmatch(formula)
    return f"if({choice[2]}, {choice[1]}, {_own_choice(choice[3])})" if choice else formula


def _branch(content: str, conditions: list[Expression]) -> str:
    word, *condition = content.split(maxsplit=1) or [""]
    if word in ("else", "endif") and not condition:
        return word
    if word not in ("if", "elif") or not condition:
        raise InputError("Only {% if … %}, {% elif … %}, {% else %} and {% endif %} are allowed.")
    if len(conditions) >= _MOST_BRANCHES:
        raise InputError(f"A text is limited to {_MOST_BRANCHES} branches.")
    conditions.append(parse_expression(condition[0].strip()))
    return f"{word} holds({len(conditions) - 1})"


@lru_cache(maxsize=4096)
def _sandboxed(source: str) -> jinja2.Template:
    try:
        tree = _ENVIRONMENT.parse(source)
    except jinja2.TemplateSyntaxError:
        raise InputError("Each {% if %} needs its own {% endif %}, and comes first.") from None
    if not all(isinstance(node, _ALLOWED) for node in tree.find_all(nodes.Node)):
        raise InputError("Only {{ values }} and {% if %} are allowed in a text.")
    return _ENVIRONMENT.from_string(tree)


def tidied(prose: str) -> str:
    """A paragraph on one line, and a table with a line to each row."""
    paragraphs = []
    for paragraph in re.split(r"\n\s*\n", prose.strip()):
        lines = [" ".join(line.split()) for line in paragraph.split("\n")]
        paragraphs.append(("\n" if lines[0].startswith("|") else " ").join(lines))
    return "\n\n".join(paragraphs)

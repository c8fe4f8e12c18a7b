"""`choose`: a choice whose options, and whose right ones, come from the model."""

from collections.abc import Callable, Mapping

from generator.parts.classifying import degree_question, stability, truss_type, zero_force
from generator.parts.entries import ChooseEntry
from generator.parts.influence_shape import influence_shape
from generator.parts.picking import Question, add_question
from generator.parts.sheet import Sheet
from generator.parts.spans_to_load import spans_to_load
from solvers.quantities.errors import InputError

_OF_STRUCTURE: Mapping[str, Callable[[Sheet], Question]] = {
    "stability": stability,
    "degree": degree_question,
    "zero-force": zero_force,
    "truss-type": truss_type,
}


def add(sheet: Sheet, entry: ChooseEntry) -> None:
    if entry.up_to and entry.choose != "degree":
        raise InputError.at("up_to", 'Only choose = "degree" takes this key.')
    if entry.choose in _OF_STRUCTURE:
        if entry.of:
            raise InputError.at("of", f"'{entry.choose}' is about the whole structure: drop `of`.")
        question = (
            degree_question(sheet, entry.up_to)
            if entry.up_to
            else _OF_STRUCTURE[entry.choose](sheet)
        )
    elif entry.of is None:
        raise InputError.at("of", 'Name the quantity, such as of = "M(AB, 3)".')
    else:
        question = (spans_to_load if entry.choose == "spans" else influence_shape)(sheet, entry.of)
    add_question(sheet, question, sheet.new_id(question.id, entry.id), entry.prompt, entry.points)

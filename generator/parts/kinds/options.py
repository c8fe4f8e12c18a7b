"""`options`: a choice among the author's options, each right when its condition holds."""

from string import ascii_lowercase

from generator.parts.entries import OptionsEntry
from generator.parts.kinds.formula import in_numbers
from generator.parts.named_values import named_values, worked_out
from generator.parts.picking import Question, add_question
from generator.parts.sheet import Sheet
from generator.variant import Option
from solvers.quantities.errors import InputError


def add(sheet: Sheet, entry: OptionsEntry) -> None:
    name = sheet.new_id("choice", entry.id)
    names, order = named_values(sheet, name, entry.using), list(range(len(entry.options)))
    options = []
    for letter, i in zip(
        ascii_lowercase, sheet.shuffled(order) if entry.shuffle else order, strict=False
    ):
        option, key = entry.options[i], f"options[{i}].correct"
        holds = option.correct
        result = holds if isinstance(holds, bool) else worked_out(holds, names, key)
        if not isinstance(result, bool):
            raise InputError.at(key, 'This has to be true, false, or a condition such as "a > b".')
        relations = []
        if isinstance(holds, str) and not (result or entry.several or sheet.problem.symbols):
            relations.append(
                in_numbers(sheet, f"if({holds.lstrip('= ')}, 1, 0)", names, entry.using)
            )
        leading = tuple(relation for relation in relations if relation.uses)
        options.append(Option(letter, option.text, result, option.feedback, relations=leading))
    question = Question(name, entry.prompt, options, several=entry.several)
    add_question(sheet, question, name, None, entry.points)

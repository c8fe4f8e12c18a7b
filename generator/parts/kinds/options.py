"""`options`: a choice among the author's options, each right when its condition holds."""

from string import ascii_lowercase

from generator.parts.entries import OptionsEntry
from generator.parts.formula_relations import in_numbers
from generator.parts.named_values import named_values, worked_out
from generator.parts.picking import Question, add_question
from generator.parts.sheet import Sheet
from generator.parts.wrong_picks import assumable
from generator.variant import Option, pick_id
from solvers.quantities.errors import InputError, suggestion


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
        if option.assumes:
            _check_assumption(sheet, entry, option.assumes, f"options[{i}].assumes")
            if not result:
                sheet.assumed[pick_id(name, options[-1])] = option.assumes, len(sheet.parts)
    question = Question(name, entry.prompt, options, several=entry.several)
    add_question(sheet, question, name, None, entry.points)


def _check_assumption(sheet: Sheet, entry: OptionsEntry, assumption: str, key: str) -> None:
    if entry.several or sheet.problem.symbols:
        raise InputError.at(key, "This needs a single choice, in a problem in numbers.")
    if assumption not in (known := assumable(sheet)):
        hint = suggestion(assumption, known) or f" It has: {', '.join(known) or 'none'}."
        raise InputError.at(key, f"This problem has no mistake '{assumption}'.{hint}")

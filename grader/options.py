"""What the kinds that offer options share: finding one by name, and their worth after a guess."""

import re

from generator.variant import Option, Part, pick_id
from grader.judging import followed
from grader.reading import Reading
from grader.relations import follow
from grader.results import PartResult
from grader.typed.cleaning import printable
from grader.working import Step, Working
from solvers.quantities.errors import InputError

OPTION_KINDS = ("choice", "choices", "redundant")


def option_named(part: Part, name: str) -> Option | None:
    """By its value, in any case; by its text; or, for a member such as BC, as CB."""
    for option in part.options:
        if option.value == name:
            return option
    folded = printable(name).strip("().").casefold()
    values = [option.value.casefold() for option in part.options]
    texts = [_gist(option.text) for option in part.options]
    backwards = [value[::-1] if len(value) == 2 and value.isalpha() else "" for value in values]
    for names, typed in ((values, folded), (texts, _gist(name)), (backwards, folded)):
        if typed and names.count(typed) == 1:
            return part.options[names.index(typed)]
    return None


def _gist(text: str) -> str:
    """Without an article, plural or punctuation, so that `two-way` names `Two ways`."""
    text = re.sub(r"^(?:an?|the) (?=[a-z]{3})", "", printable(text).strip("().").casefold())
    words = re.split(r",? |(?<=[a-z]{3})-(?=[a-z]{3})", text)
    return re.sub(r"(?<=[a-z]{3})s$", "", " ".join(words))


def not_offered(part: Part, name: str) -> InputError:
    offered = "; ".join(option.value for option in part.options)
    return InputError(f"'{printable(name)}' is not one of the choices, which are: {offered}.")


def worth(part: Part, working: Working) -> tuple[float, str]:
    """The share left after wrong tries, and a sentence on it. Trying every option earns nothing."""
    tries = working.wrong_tries.get(part.id, 0)
    if tries <= 0:
        return 1.0, ""
    share = max(0.0, 1 - tries / max(len(part.options) - 1, 1))
    counted = "one wrong try" if tries == 1 else f"{tries} wrong tries"
    return share, f"After {counted}, this choice is worth {share:.0%} of its points."


def mark_one(part: Part, reading: Reading[Option], working: Working) -> PartResult:
    option = reading.answer
    share, note = worth(part, working)
    if option.correct:
        return reading.result(part, "correct", share, f"{option.feedback} {note}".strip())
    working.steps[pick_id(part.id, option)] = Step(1.0, correct=False)
    if _follows(option, working):
        judged = followed(working.rules)
        message = f"{judged.message} {note}".strip()
        return reading.result(part, judged.verdict, judged.share * share, message)
    return reading.result(part, "wrong", 0, option.feedback)


def _follows(option: Option, working: Working) -> bool:
    typed = {name: s.typed for name, s in working.steps.items() if isinstance(s.typed, float)}
    return any(follow(relation, typed) == 1 for relation in working.usable(option.relations))

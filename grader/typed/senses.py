"""A sign given in words: `12 kN down`, `42.5 (C)`, `↻ 135`."""

import re
from functools import lru_cache

from solvers.quantities.errors import InputError

AXIAL = ("tension", "compression")

_OTHER_WORDS = {
    "up": "upward, upwards, above, ↑, ⬆, ⇑",
    "down": "downward, downwards, below, ↓, ⬇, ⇓",
    "right": "rightward, rightwards, to the right, →, ➡, ⇒, ->",
    "left": "leftward, leftwards, to the left, ←, ⬅, ⇐, <-",
    "clockwise": "cw, c.w., clock-wise, clock wise, ↻, ⟳, ↷, ⤸",
    "counter-clockwise": "ccw, acw, c.c.w., counterclockwise, counter clockwise, anticlockwise, "
    "anti-clockwise, anti clockwise, ↺, ⟲, ↶, ⤹",
    "sagging": "sag",
    "hogging": "hog",
    "tension": "T, in tension, tensile, ten, tens, tens., tie",
    "compression": "C, in compression, compressive, comp, comp., compr, compr., strut",
    "inward": "inwards",
    "outward": "outwards",
}
_GLOSS = re.compile(r" ?\((?:that is|i\.e\.),? ([^()]+)\)\.?$")
# 18kT and 42.5 kNC run the sense into the unit.
_AFTER_A_FORCE = "(?-i:(?<=kN))|(?:{})(?-i:(?=[TC]))".format(
    "|".join(rf"(?<=[\d ]{unit})" for unit in ("k", "kip", "kips", "lb", "lbs", "N", "MN"))
)
_LAST_UNIT = (
    r"(?:[km]?N|k|kips?|lbs?|[cm]?m|in|ft|m?rad|deg)(?:[ *.-]?(?:m|mm|ft|in|kips?|lbs?))?\.?$"
)
_DATUM = re.compile(r"(?<=\babove|\bbelow) [A-Z]{1,2}\.?$")  # as a prompt has it: below AB
_MEANINGS = {
    word.casefold(): sense
    for sense, others in _OTHER_WORDS.items()
    for word in [sense, *others.split(", ")]
}


@lru_cache(maxsize=64)
def _vocabulary(senses: tuple[str, str] | None) -> tuple[dict[str, str], re.Pattern[str]]:
    """What each word means, and a pattern that finds one at an end or before the unit."""
    own = {word.casefold(): _MEANINGS.get(word.casefold(), word) for word in senses or ()}
    meanings = _MEANINGS | own
    if not set(own.values()) & set(AXIAL):
        # Elsewhere these are more likely a tonne, a degree or a number.
        meanings = {
            word: sense for word, sense in meanings.items() if word not in ("t", "c", "ten")
        }
    longest_first = sorted(meanings, key=len, reverse=True)
    words = "|".join(re.escape(word) for word in longest_first if word[0].isalpha())
    arrows = "|".join(re.escape(word) for word in longest_first if not word[0].isalpha())
    sense = rf"(?:(?<![^\W\d])(?<!°)|{_AFTER_A_FORCE})(?:{words})(?![^\W\d])|(?:{arrows})\ufe0f?"
    either_form = rf"\( ?({sense}) ?\)|({sense})"
    pattern = rf"^(?:{either_form})[ ,:]*|[ ,]*(?:- ?)?(?:{either_form})\.?$"
    pattern += rf"|(?<=\d) ?(?:{either_form})(?= ?{_LAST_UNIT})"
    return meanings, re.compile(pattern, re.IGNORECASE)


def sign_and_word(senses: tuple[str, str]) -> InputError:
    return InputError(
        "A minus sign and a word can be read two ways. "
        f"Give a signed value, or a size with '{senses[0]}' or '{senses[1]}'."
    )


def split_sense(text: str, senses: tuple[str, str] | None) -> tuple[str, int]:
    """The text without its sense, and 1 or -1 for that sense; 0 where none is given."""
    meanings, pattern = _vocabulary(senses)
    if gloss := _GLOSS.search(text):
        # As a worked solution prints it: −202.5 mm (that is, down).
        text, word = text[: gloss.start()], gloss[1]
        if text.startswith("-") and (not senses or split_sense(word, senses) == ("", -1)):
            return text, 0
        text = f"{text} ({word})"
    signs, text = set(), _DATUM.sub("", text)
    while found := pattern.search(text):
        word = "".join(found.groups("")).removesuffix("\ufe0f")
        if not senses:
            raise InputError(f"This box takes no '{word}'. Give the sign that its prompt states.")
        own = [meanings[sense.casefold()] for sense in senses]
        meaning = meanings.get(word.casefold())
        if meaning not in own:
            raise InputError(f"This box takes '{senses[0]}' or '{senses[1]}', not '{word}'.")
        signs.add(1 if meaning == own[0] else -1)
        text = text[: found.start()] + text[found.end() :]
    if senses and len(signs) > 1:
        raise InputError(f"Give '{senses[0]}' or '{senses[1]}', not both.")
    return text, sum(signs)

"""A prompt that leaves nothing to habit: what to find, and which sense is positive."""

from generator.wording import Wording

_SIGNS = {
    "up": "upward",
    "down": "downward",
    "left": "to the left",
    "right": "to the right",
    "tension": "in tension",
    "compression": "in compression",
}


def prompt_for(words: Wording, authors: str | None = None, context: str = "") -> str:
    """An author's prompt is completed with whatever it leaves unsaid."""
    if authors is None:
        times = f"${words.stiffness}$ times " if words.stiffness else ""
        find = f"{context}, find" if context else "Find"
        return f"{find} {times}{words.phrase}{', ' + words.positive if words.positive else ''}."
    sentences = [authors if authors.rstrip().endswith((".", "?", ":")) else f"{authors}."]
    if words.stiffness and words.stiffness not in authors:
        sentences.append(f"Give ${words.stiffness}$ times its value.")
    if words.positive and "positive" not in authors.casefold():
        sentences.append(f"Take it as {words.positive}.")
    return " ".join(sentences)


def own_wording(symbol: str, phrase: str, senses: tuple[str, str] | None, unit: str) -> Wording:
    """For a quantity that is not a structure's, whose senses are single words."""
    signs = senses and (_SIGNS.get(senses[0], senses[0]), _SIGNS.get(senses[1], senses[1]))
    return Wording(symbol, phrase, senses, signs, unit)


def answer_text(key: float, unit: str) -> str:
    return f"{key + 0.0:.6g} {unit}".strip()

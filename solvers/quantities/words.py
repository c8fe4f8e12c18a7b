"""Small pieces of English that every layer writes."""

from collections.abc import Iterable


def listing(words: Iterable[str], joiner: str = "and") -> str:
    """`A, B and C`."""
    *others, last = [*words] or [""]
    return f"{', '.join(others)} {joiner} {last}" if others else last


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the names of nodes in capitals."""
    return text[:1].upper() + text[1:]

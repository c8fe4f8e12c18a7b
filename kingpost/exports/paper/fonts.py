"""Finds the letters that no font on this computer can print."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from generator.document.maths import typst_string
from generator.document.pdf import typst_fonts

_LAST_LATIN = "\u017f"  # the font that ships has every letter up to here
_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "KATAKANA-HIRAGANA", "HANGUL", "IDEOGRAPHIC")
_TEXTS_IN_A_NOTE = 5


def missing_fonts(texts: Iterable[str]) -> list[str]:
    """A warning for each font that is needed, with the texts that need it."""
    needed: dict[str, dict[str, None]] = defaultdict(dict)
    for text in texts:
        for letter in text:
            if letter > _LAST_LATIN and not _prints(letter):
                needed[_font_for(letter)][text] = None
    return [
        f"No installed font can print {'; '.join([*found][:_TEXTS_IN_A_NOTE])}"
        f"{' and others' * (len(found) > _TEXTS_IN_A_NOTE)}, so some letters show as boxes. "
        f"Install {font}, and run this again."
        for font, found in needed.items()
    ]


@cache
def _prints(letter: str) -> bool:
    import typst

    if unicodedata.category(letter) in ("Cf", "Zs") or "VARIATION" in unicodedata.name(letter, ""):
        return True
    try:
        # Only for PDF/A does Typst refuse a missing glyph, rather than print a box.
        source = (
            f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{typst_string(letter)}"
        )
        typst.Compiler(font_paths=typst_fonts()).compile(source.encode(), pdf_standards=["a-2b"])
    except typst.TypstError:
        return False
    return True


def _font_for(letter: str) -> str:
    script = unicodedata.name(letter, "").partition(" ")[0]
    if script in _EAST_ASIAN:
        return "the font Noto Sans CJK"
    if script in ("LATIN", "GREEK", "CYRILLIC", "COMBINING"):
        return "the font Noto Sans"
    if script and unicodedata.category(letter)[0] in "LM":
        return f"the font Noto Sans {script.title()}"
    return f"a font that has U+{ord(letter):04X}"

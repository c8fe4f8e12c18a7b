"""Finds the code page in which a list's words look most like names.

Detectors of encodings are trained on prose, and misread most short lists of names.
"""

import re

CODE_PAGES = {  # in a tie the earlier wins
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp949": "Korean",
    "gb18030": "Simplified Chinese",
    "cp932": "Japanese",
    "big5": "Traditional Chinese",
}
# The accented letters of a name come from one language.
_LANGUAGES = """àâæçéèêëîïôœùûüÿ äöüßé áéíóúñü áâãàçéêíóôõú àèéìòù åäöéü æøåé àçéèíïòóúü
    ąćęłńóśźż áäčďéěíĺľňóôŕřšťúůýž áéíóöőúüű čćđšž ăâîşţ çğıöşüâî ąčęėįšųūž āčēģīķļņšūž äöõüšž"""
_ALPHABETS = [set(letters) for letters in _LANGUAGES.split()]
_ICELANDIC = set("áðéíóúýþæö")
_ONE_SCRIPT = re.compile("[а-яёђєіїјљњћўџґ]+|[ά-ώΐ]+|[א-ת]+|[ء-يپچژگک]+")
_CASELESS = re.compile("[א-ی]+")
_NEVER_IN_A_NAME = re.compile("[ìù][a-z]|èe|iæ$|ø[ií]|ς.|[ךםןףץ].|^[ъыь]")
# The bytes of each script's everyday characters.
_EVERYDAY = {
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xb0-\xd7][\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98].",
    "big5": rb"[\xa4-\xc6].",
}
_WORD = re.compile(r"[^\x00-@\[-`{-\x7f\xa0’‘“”–—«»…°€©®½•]+")
_SAMPLE = 50_000


def likeliest_code_page(data: bytes) -> str | None:
    """None if the words are nonsense in all of them."""
    lines = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines)[:_SAMPLE]
    oddness = {name: _oddness(sample, name) for name in CODE_PAGES if _decodes(data, name)}
    if oddness.get("cp1252", 1) <= 0.1:
        return "cp1252"  # much the commonest
    best = min(oddness, key=oddness.__getitem__)
    return best if oddness[best] <= 0.5 else None


def _decodes(data: bytes, code_page: str) -> bool:
    try:
        data.decode(code_page)
    except UnicodeDecodeError:
        return False
    return True


def _oddness(sample: bytes, code_page: str) -> float:
    """From 0, where every word could be a name, to 1."""
    words = [w for w in _WORD.findall(sample.decode(code_page, "ignore")) if not w.isascii()]
    if not words:
        return 0.0 if code_page == "cp1252" else 1.0  # only punctuation, such as O’Neill
    if code_page in _EVERYDAY:
        return sum(_odd_characters(word, code_page) for word in words) / len(words)
    return sum(map(_odd_spelling, words)) / len(words)


def _odd_spelling(word: str) -> float:
    small = word.replace("İ", "i").lower()
    is_cased_well = word.isupper() or all(each.isascii() or each.islower() for each in word[1:])
    is_cased_well = is_cased_well or _CASELESS.fullmatch(word) is not None
    if not is_cased_well or _NEVER_IN_A_NAME.search(small):
        return 1.0
    if _ONE_SCRIPT.fullmatch(small):
        return 0.6 if len(word) == 1 else 0.2 if word.islower() or word.isupper() else 0.0
    accents = {letter for letter in small if not letter.isascii()}
    if not re.search("[a-z]", small) and len(word) > 1:
        return 1.0
    if any(accents <= alphabet for alphabet in _ALPHABETS):
        return 0.1 if word.islower() or not re.search("[a-z]", small) else 0.0
    # Turkish read as Western European looks like Icelandic, and is far commoner.
    return 0.3 if accents <= _ICELANDIC else 1.0


def _odd_characters(word: str, code_page: str) -> float:
    if re.search("[A-Za-z]", word):
        return 1.0
    pattern = _EVERYDAY[code_page]
    rare = sum(not re.fullmatch(pattern, each.encode(code_page, "replace")) for each in word)
    return 0.05 + 0.8 * rare / len(word)

"""Advance widths in hundredths of an em, rounded up.

Each is the larger of Libertinus Serif's (a PDF or PNG) and Liberation Serif's, whose widths are
those of Times (a browser without Libertinus), as read from the fonts' hmtx tables.
"""

import unicodedata


def _by_character(table: dict[int, str]) -> dict[str, float]:
    return {
        character: width / 100 for width, characters in table.items() for character in characters
    }


_UPRIGHT = _by_character(
    {
        20: "'",
        22: "|",
        26: " ,.·′",
        28: ":;ijl",
        30: "\\ι",
        32: "t",
        34: "!()-/If",
        36: "[]",
        38: "r",
        40: "J`s°",
        42: '"ε',
        46: "?acezζξςτ",
        48: "{}ν",
        50: "#$*0123456789_bgvxδθυ",
        52: "^dkopqyβγκοχ",
        54: "huηλμρ",
        56: "FPSn~–±",
        58: "+<=>×−√απσΓ",
        60: "φΣ",
        62: "ELTZ",
        64: "ψ",
        66: "ωΔ",
        68: "BCR",
        74: "ADGHKNOQUVXYΘΛΦΨ",
        76: "w½¼¾Ω",
        78: "&",
        80: "m",
        84: "%",
        90: "M",
        94: "@",
        96: "W",
    }
)
_ITALIC = _by_character(
    {
        22: "'",
        26: " ,.·′",
        28: "ijl|ι",
        30: "/",
        32: "ft",
        34: "!()-:;I\\",
        40: "[]`rs{}°ε",
        42: '"ζςτ',
        44: "zξ",
        46: "ceγνυ",
        48: "vxδχ",
        50: "#$*0123456789?S_abdgkopqβηθλορ",
        52: "^hnyκμ",
        54: "Ju–απσ",
        56: "LTY~±φ",
        58: "Z√Γ",
        60: "Σ",
        62: "BEFPRV",
        64: "XψΔΛ",
        68: "+<=>ACKN×−",
        70: "w",
        72: "ωΨ",
        74: "DGHOQUΘΩ",
        76: "½¼¾",
        78: "&Φ",
        80: "m",
        84: "%M",
        92: "@W",
    }
)
_UNKNOWN = 1.05  # wide enough for an ideograph in whichever font stands in


def advance(character: str, italic: bool) -> float:
    table = _ITALIC if italic else _UPRIGHT
    return table.get(character) or table.get(unicodedata.normalize("NFD", character)[0], _UNKNOWN)

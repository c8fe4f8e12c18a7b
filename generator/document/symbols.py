"""The LaTeX commands that Kingpost sets. Any other is refused, so none can reach a back end."""


def _pairs(text: str) -> dict[str, str]:
    words = text.split()
    return {rf"\{name}": glyph for name, glyph in zip(words[::2], words[1::2], strict=True)}


LETTERS = _pairs(
    """alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ
    iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ
    chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω
    ell ℓ partial ∂ infty ∞ prime ′ circ ∘ angle ∠ ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱
    uparrow ↑ downarrow ↓ circlearrowleft ↺ circlearrowright ↻ therefore ∴ sum ∑ int ∫ prod ∏
    times × cdot ⋅ div ÷ ast ∗ lbrace { rbrace } { { } } langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋
    lceil ⌈ rceil ⌉ % % & & # # _ _ $ $"""
)
SIGNS = {"+": "+", "-": "−", r"\pm": "±", r"\mp": "∓"}
RELATIONS = {"=": "=", "<": "<", ">": ">"} | _pairs(
    """le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ sim ∼ propto ∝ ll ≪ gg ≫ in ∈ perp ⊥
    parallel ∥ to → rightarrow → leftarrow ← Rightarrow ⇒ Leftrightarrow ⇔"""
)
PUNCTUATION = {mark: mark for mark in "()[]|/,.;:!?"} | {"'": "′"}
GLYPHS = LETTERS | SIGNS | RELATIONS | PUNCTUATION

SPACES = {r"\,": 0.17, r"\:": 0.22, r"\;": 0.28, "\\ ": 0.3, r"\quad": 1.0, r"\qquad": 2.0}
FUNCTIONS = frozenset(
    rf"\{name}" for name in ("sin", "cos", "tan", "sec", "csc", "cot", "arcsin", "arccos", "arctan")
) | {rf"\{name}" for name in ("sinh", "cosh", "tanh", "ln", "log", "exp", "min", "max", "det")}
FRACTIONS = frozenset({r"\frac", r"\tfrac", r"\dfrac"})
# Commands of one argument, each with its name in Typst.
WRAPPERS = {
    r"\sqrt": "sqrt",
    r"\bar": "macron",
    r"\overline": "overline",
    r"\hat": "hat",
    r"\tilde": "tilde",
    r"\vec": "arrow",
    r"\mathrm": "upright",
    r"\mathit": "italic",
    r"\mathbf": "bold",
}
DELIMITERS = frozenset(
    {*"()[]|.", r"\{", r"\}", r"\langle", r"\rangle", r"\lfloor", r"\rfloor", r"\lceil", r"\rceil"}
)
# Each environment, with the delimiters around it.
GRIDS = {
    "bmatrix": ("[", "]"),
    "pmatrix": ("(", ")"),
    "Bmatrix": (r"\{", r"\}"),
    "matrix": (".", "."),
    "cases": (r"\{", "."),
}
TEXTS = frozenset({r"\text", r"\textrm", r"\mbox"})
IGNORED = frozenset(
    {r"\!", r"\displaystyle", r"\textstyle", r"\limits", r"\nolimits"}
    | {rf"\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")}
)
# Other spellings, and characters typed as they print.
ALIASES = {glyph: name for name, glyph in reversed(GLYPHS.items()) if not glyph.isascii()} | {
    "~": "\\ ",
    "*": r"\ast",
    "·": r"\cdot",
    "%": r"\%",
    r"\lt": "<",
    r"\gt": ">",
    r"\vert": "|",
    r"\lvert": "|",
    r"\rvert": "|",
    r"\mid": "|",
    r"\lbrace": r"\{",
    r"\rbrace": r"\}",
    r"\implies": r"\Rightarrow",
    r"\boldsymbol": r"\mathbf",
}

"""Plain text made safe for CSV, Markdown and LaTeX, since users choose many names."""

# ruff: noqa: RUF001

import csv
import re

import pandas as pd

from hvgraph.io.spreadsheet import as_text

_NAMES = ("set", "instance", "method", "baseline", "rival")
_MARKDOWN_SYNTAX = re.compile(r"[\\`*_|~$&\[]|<(?! )|:(?=//)|(?<=www)\.")

_MATH = {
    **{"±": "pm", "×": "times", "·": "cdot", "†": "dagger", "∞": "infty", "→": "to"},
    **{"≤": "leq", "≥": "geq", "≈": "approx", "µ": "mu", "ϵ": "epsilon"},
    **{"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "ζ": "zeta"},
    **{"η": "eta", "θ": "theta", "ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu"},
    **{"ξ": "xi", "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "varphi"},
    **{"χ": "chi", "ψ": "psi", "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta"},
    **{"Λ": "Lambda", "Ξ": "Xi", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega"},
}
_LATEX = {
    **{char: f"$\\{name}$" for char, name in _MATH.items()},
    **{char: f"\\{char}" for char in "&%$#_{}"},
    **{char: f"{{{char}}}" for char in "[]*"},  # after \\ these would start an argument
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
    "|": r"\textbar{}",
    "<": "$<$",
    ">": "$>$",
    "−": "$-$",
    "–": r"\textendash{}",
    "“": "``",
    "”": "''",
    "‘": "`{}",
    "’": "'{}",
    "—": r"\textemdash{}",
    "…": r"\dots{}",
    "§": r"\S{}",
}
# What pdfLaTeX can set without a further package: ASCII and most Western accents.
_LATEX_LETTER = re.compile(r"[ -~À-ÏÑ-Ýß-ïñ-ýÿ]")


def escape_csv(frame: pd.DataFrame) -> str:
    """A file in which no spreadsheet takes a name for a formula."""
    names = {column: frame[column].map(as_text) for column in _NAMES if column in frame}
    # Before Python 3.13, minimal quoting lets a lone carriage return split a row.
    quote_all = any("\r" in name for column in names.values() for name in column)
    return frame.assign(**names).to_csv(
        index=False,
        float_format="%.10g",
        lineterminator="\n",
        quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL,
    )


def escape_markdown(text: str) -> str:
    """Text that shows as itself, on one line."""
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", _one_line(text))


def escape_latex(text: str) -> str:
    """Text that shows as itself; a character that pdfLaTeX lacks shows as its code point."""
    escaped = "".join(map(_latex_character, _one_line(text)))
    return re.sub(r"-(?=-)", "-{}", escaped)


def _latex_character(char: str) -> str:
    if char in _LATEX:
        return _LATEX[char]
    return char if _LATEX_LETTER.match(char) else f"(U+{ord(char):04X})"


def _one_line(text: str) -> str:
    return re.sub(r"\s", " ", text)

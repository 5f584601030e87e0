"""Plain text made safe for Markdown and LaTeX, since users choose the names of sets."""

import re

_MARKDOWN_SYNTAX = re.compile(r"[\\`*_|~$&\[]|<(?! )|:(?=//)|(?<=www)\.")

_LATEX = {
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
    "±": r"$\pm$",
    "−": "$-$",
    "–": r"\textendash{}",
    "“": "``",
    "”": "''",
    "†": r"$\dagger$",
}
# What pdfLaTeX can set without a further package: ASCII and most Western accents.
_LATEX_LETTER = re.compile(r"[ -~À-ÏÑ-Ýß-ïñ-ýÿ]")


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

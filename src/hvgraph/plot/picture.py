"""The figure that every kind of picture is drawn on, and its style."""

import warnings
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

import matplotlib.style
from matplotlib.figure import Figure

STYLE: list[Any] = [
    "default",
    {
        "axes.formatter.limits": (-5, 9),
        "axes.formatter.useoffset": False,
        "axes.spines.right": False,
        "axes.spines.top": False,
        "pdf.fonttype": 42,
        "savefig.dpi": 200,
        "text.parse_math": False,  # a dollar sign in the name of a cost is only that
    },
]


class Picture(Figure):
    """A figure that a notebook shows. It shows a plain one only once pyplot has drawn."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__(figsize=(width, height), layout="constrained")

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        content = BytesIO()
        save(self, content, "png")
        return content.getvalue(), {"width": round(self.get_figwidth() * self.dpi)}


def save(figure: Figure, file: str | Path | BinaryIO, format: str | None = None) -> None:
    """Write a figure of `draw`. By default, the file's suffix gives the format."""
    with matplotlib.style.context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the picture shows that itself
        figure.savefig(file, format=format)

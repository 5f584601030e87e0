"""Imports point one way."""

import re

import pytest
from project import ROOT

PACKAGE = ROOT / "src/hvgraph"
LAYERS = [
    {"cli", "plot", "__main__"},
    {"study"},
    {"api", "answer"},
    {"ilp"},
    {"paths", "trees"},
    {"search"},
    {"query", "methods", "io"},
]


def depth(name):
    return next((level for level, names in enumerate(LAYERS) if name in names), len(LAYERS))


@pytest.mark.parametrize("part", sorted({f.stem for f in PACKAGE.glob("[a-z]*") if f.stem != "py"}))
def test_no_part_imports_from_above(part):
    sources = [
        file.read_text() for file in (*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py"))
    ]
    imported = {
        name for text in sources for name in re.findall(r"^from hvgraph\.(\w+)", text, re.M)
    }
    assert {name for name in imported if depth(name) < depth(part)} == set()
    if part in ("paths", "trees", "search", "ilp"):
        assert "io" not in imported and not any("pandas" in text for text in sources)

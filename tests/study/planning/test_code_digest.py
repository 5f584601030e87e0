import ast

import pytest
from project import ROOT

from hvgraph.solvers.fingerprint import imports, source
from hvgraph.study.planning import code_digest
from hvgraph.study.planning.code_digest import syntax_digest

CODE = """
class Fault(Exception):
    pass

def shown(a, b=None, *, width=0x10):
    if a:
        a = (a + 1) * 2
    return f"{a!r:>{width}} é {b=}" "#", {**b}, 1.0
"""


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("if a:", "if (a):  # why\n\n"),
        ("pass", '"""A docstring."""'),
        ("    if a:", "    '''A docstring.'''\n    if a:"),
        ("class", '"""A docstring."""\nclass'),
        ("width=0x10)", "\n  width = 16,\n)"),
        ('" "#"', '#"'),
        ("é", "\\xe9"),
        ("    ", "\t"),
    ],
)
def test_what_python_ignores_changes_no_digest(old, new):
    assert old in CODE
    assert syntax_digest(CODE.replace(old, new)) == syntax_digest(CODE)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("(a + 1) * 2", "a + 1 * 2"),
        ("    return", "        return"),
        ("b=None", "b"),
        ("None", "0"),
        ("None", "'None'"),
        ("width=0x10", "width"),
        ("1.0", "1"),
        ("*, ", ""),
        ('"#"', '"# "'),
        ("!r", "!s"),
        (":>", ":<"),
        ("{b=}", "{b}"),
        ("{**b}", "{None: b}"),
        ("pass", "x = 0"),
    ],
)
def test_a_change_of_code_changes_the_digest(old, new):
    assert syntax_digest(CODE.replace(old, new)) != syntax_digest(CODE)


def test_the_digest_is_that_of_every_version_of_python():
    assert syntax_digest(CODE) == "d33b29bf06b5fce1"


@pytest.mark.parametrize("stored", [b"", b"\xff", b"of-other-text 0123"])
def test_a_damaged_or_outdated_cache_is_not_believed(stored, tmp_path, monkeypatch):
    monkeypatch.setattr(code_digest, "_CACHE", tmp_path)
    (tmp_path / "hvgraph.errors").write_bytes(stored)
    expected = syntax_digest(source("hvgraph.errors"))
    assert code_digest._of_module.__wrapped__("hvgraph.errors") == expected
    assert (tmp_path / "hvgraph.errors").read_text().endswith(expected)


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setattr(code_digest, "_CACHE", tmp_path / "file/cache")
    expected = syntax_digest(source("hvgraph.errors"))
    assert code_digest._of_module.__wrapped__("hvgraph.errors") == expected


def test_comments_and_strings_neither_add_nor_hide_an_import():
    text = '''"""It's used so, \\""" and:
from hvgraph.gone import this
if TYPE_CHECKING:
"""
# from hvgraph.api import solve
from hvgraph.solvers import budget  # not memory
from hvgraph.model import (  # (it's the first)
    graph,
)
if TYPE_CHECKING:  # for mypy
# at the margin

    from hvgraph.plot import scene
mark = "#"; from hvgraph.io import \\
    atomic
'''
    assert set(imports(text)) == {
        *("hvgraph.solvers", "hvgraph.solvers.budget", "hvgraph.model", "hvgraph.model.graph"),
        *("hvgraph.io", "hvgraph.io.atomic"),
    }


def test_the_imports_found_are_those_that_python_parses():
    for file in ROOT.glob("src/**/*.py"):
        tree = ast.parse(file.read_text())
        tree.body = [
            node
            for node in tree.body
            if not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING")
        ]
        parsed = [ast.unparse(node) for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
        assert set(imports(file.read_text())) == set(imports("\n".join(parsed))), file

"""The tables as pdfLaTeX sets them in an ordinary article."""

import re
import shutil
import subprocess

import pandas as pd
import pytest
from project import ROOT

from hvgraph.study.analysis.frames import load, source_of
from hvgraph.study.report.tables import TABLES, Table, build_table
from hvgraph.study.report.tables.formats.escape import escape_latex
from hvgraph.study.report.tables.formats.latex import to_latex

pytestmark = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")

# Logs the size of the type in each tabular, and at the end the last table's number.
DOCUMENT = r"""\documentclass{article}\usepackage{booktabs,graphicx}
\let\shrink\resizebox
\renewcommand\resizebox[3]{\sbox0{#3}\sbox2{\shrink{#1}{#2}{#3}}%
\typeout{WIDTHS \the\wd0 \space\the\wd2}\usebox2}
\begin{document}\input{tables}\typeout{LAST \thetable}\end{document}
"""
FOOTNOTE_SIZE = 8


@pytest.fixture
def typeset(tmp_path):
    def typeset(*tables):
        """The smallest size of type, and how many numbers the tables took."""
        floats = (to_latex(table, str(index)) + r"\clearpage" for index, table in enumerate(tables))
        (tmp_path / "tables.tex").write_text("\n".join(floats), encoding="utf-8")
        (tmp_path / "paper.tex").write_text(DOCUMENT)
        command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "paper"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
        assert done.returncode == 0, done.stdout[-2000:]
        assert not re.findall("Overfull.*|Float too large.*", done.stdout)
        widths = re.findall(r"WIDTHS ([\d.]+)pt ([\d.]+)pt", done.stdout)
        size = min(FOOTNOTE_SIZE * float(shrunk) / float(whole) for whole, shrunk in widths)
        return round(size, 1), int(re.findall(r"LAST (\d+)", done.stdout)[0])

    return typeset


def table_of(lines):
    return Table.of("Times", pd.DataFrame(), lines, {"A note.": True}, "")


def test_every_table_of_the_reference_run_is_legible(typeset):
    runs_csv = ROOT / "results/reference/runs.csv"
    instances = load(runs_csv.with_name("instances.csv"))
    tables = [build_table(name, load(source_of(name, runs_csv)), instances) for name in TABLES]
    assert not [table.title for table in tables if "(U+" in to_latex(table, "a")]
    size, numbers = typeset(*tables)
    assert size > 7.5 and numbers == len(TABLES)


@pytest.mark.parametrize("columns", [1, 12, 30], ids=["upright", "sideways", "in panels"])
def test_a_long_table_loses_nothing_and_keeps_its_number(typeset, columns):
    cells = {f"Time {index}": "123,000" for index in range(columns)}
    table = table_of([{"Set": "roads", "Method": f"m{index}", **cells} for index in range(120)])
    latex = to_latex(table, "long")
    assert latex.count("123,000") == 120 * columns
    assert latex.count("roads") == latex.count(r"\toprule") > 1
    size, numbers = typeset(table)
    assert size > 7.5 and numbers == 1


def test_more_pages_than_latex_can_keep_waiting(typeset):
    table = table_of([{"Set": f"map{index}", "Time": "1"} for index in range(3000)])
    assert typeset(table) == (FOOTNOTE_SIZE, 1)


def test_any_name_compiles(typeset):
    characters = [*map(chr, (*range(1, 0x400), *range(0x2000, 0x2300)))]
    known = [each for each in characters if "(U+" not in escape_latex(each)]
    names = [*known, "路", r"\input{absent}", "[1]", "*"]
    table = table_of([{"Set": name, "Time": "1"} for name in names])
    assert typeset(table) == (FOOTNOTE_SIZE, 1)

"""A run today has every CSV file and column of the run that 6cbe8eb stored."""

import csv

import pytest
from project import ROOT

STORED = ROOT / "tests/released/format-1/results/tiny"
TABLES = ("4_1", "4_2", "4_3", "5_1", "5_2", "5_3", "ilp", "ilp_trees", "scalarizations")
FILES = [
    *("runs.csv", "instances.csv", "representations.csv", "claims.csv"),
    *(f"tables/table_{name}.csv" for name in TABLES),
]


def columns(file):
    with file.open(encoding="utf-8") as text:
        return set(next(csv.reader(text)))


@pytest.mark.parametrize("file", FILES)
def test_no_column_is_lost(smoke, file):
    assert columns(smoke.folder / "results/smoke" / file) >= columns(STORED / file)

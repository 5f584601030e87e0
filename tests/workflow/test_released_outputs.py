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
    # A share has its columns only where it is run, and the smoke preset's trees have none but 100.
    unasked = {"ef_50_mean", "ef_50_sd"} if file == "tables/table_5_1.csv" else set()
    assert columns(smoke.folder / "results/smoke" / file) >= columns(STORED / file) - unasked

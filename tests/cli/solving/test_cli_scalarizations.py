import csv
import json

import pytest


@pytest.fixture
def three(table):
    return table("from,to,a,b", "s,t,1,10", "s,t,6,6", "s,t,10,2")


@pytest.mark.parametrize(
    ("words", "costs", "value"),
    [
        (["--weighted-sum", "1,1"], [1, 10], 11),
        (["--chebyshev", "1,1"], [6, 6], 5),
        (["--epsilon", "min,7"], [6, 6], 6),
        (["--epsilon", "5.5,None"], [1, 10], 10),
    ],
)
def test_each_scalarization(hvgraph, three, words, costs, value, tmp_path):
    answer = json.loads(
        hvgraph("solve", *three, *words, "--json", "--plot", tmp_path / "p.png").stdout
    )
    assert (answer["solutions"][0]["costs"], answer["value"]) == (costs, value)
    assert (tmp_path / "p.png").stat().st_size > 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--chebyshev", "1,1", "--reference", "9,9"], "just one of"),
        (["--epsilon", "3,4"], "one limit"),
        (["--weighted-sum", "1,-1"], "zero or more"),
        (["--tree"], "takes no --source"),
    ],
)
def test_conflicting_options_are_refused(hvgraph, three, words, cause):
    run = hvgraph("solve", *three, *words)
    assert run.exit_code == 2 and cause in run.stderr


def test_represent_reports_the_order_and_what_each_adds(hvgraph, three, tmp_path):
    words = ["represent", *three, "-k", 5, "--reference", "12,11"]
    answer = json.loads(hvgraph(*words, "--json", "--output", tmp_path / "k.csv").stdout)
    assert (answer["order"], answer["contributions"], answer["value"]) == (
        [1, 2, 0],
        [30, 8, 5],
        43,
    )
    rows = csv.DictReader((tmp_path / "k.csv").read_text().splitlines())
    assert [(row["chosen"], row["adds"]) for row in rows] == [("3", "5"), ("1", "30"), ("2", "8")]
    assert "whole front" in hvgraph(*words).stdout
    assert hvgraph("represent", *three, "-k", 0).exit_code == 2

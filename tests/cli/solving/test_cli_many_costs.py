"""Three and more costs, and files that bring their own limits."""

import csv
import json
from pathlib import Path

import pytest
from rich.console import Console

from hvgraph.api.result import Result
from hvgraph.cli.solving.summary import Summary
from hvgraph.model.result import Solution, Status

OR_LIBRARY = Path(__file__).parents[2] / "inputs/reported/or-library.txt"
FRONT = [[1, 5, 20], [2, 20, 5], [4, 8, 8]]


@pytest.fixture
def three(table):
    rows = [f"s,t,{a},{b},{c}" for a, b, c in FRONT]
    return [*table("from,to,cost,time,fuel", *rows), "--costs", "cost,time,fuel"]


def answer_to(hvgraph, *words):
    return json.loads(hvgraph(*words, "--json").stdout)


def points(answer):
    return [each["costs"] for each in answer["solutions"]]


@pytest.mark.parametrize(
    ("words", "found", "value"),
    [
        ("solve --reference 5,21,21", [2], 169),
        ("solve --weighted-sum 9,1,0", [0], 14),
        ("solve --chebyshev 1,1,1", [2], 3),
        ("solve --epsilon min,10,10", [2], 4),
        ("solve --epsilon min,inf,10", [1], 2),
        ("solve --epsilon 3,inf,min", [1], 5),
        ("front --reference 5,20,10", [1, 2], 24),
        ("represent -k 1 --reference 5,21,21", [2], 169),
    ],
)
def test_an_entry_for_each_cost(hvgraph, three, words, found, value):
    answer = answer_to(hvgraph, *words.split(), *three)
    assert (points(answer), answer["value"]) == ([FRONT[k] for k in found], value)


@pytest.mark.parametrize(
    "words",
    [
        "solve --reference 9,9",
        "solve --weighted-sum 1,1,0,5",
        "solve --chebyshev 1,1",
        "solve --epsilon min,9",
        "front --reference 9,9",
        "represent -k 2 --reference 9,9",
    ],
)
def test_a_wrong_count_names_the_option_and_the_costs(hvgraph, three, words):
    run = hvgraph(*words.split(), *three)
    assert run.exit_code == 2
    assert f"{words.split()[-2]} has " in run.stderr
    assert "each of the 3 costs: cost, time, fuel" in run.stderr


def test_a_front_within_a_reference_of_two_costs(hvgraph, roads):
    whole = points(answer_to(hvgraph, "front", *roads))
    within = points(answer_to(hvgraph, "front", *roads, "--reference", "75,9"))
    assert [] != within == [point for point in whole if point[0] <= 75 and point[1] <= 9]
    assert hvgraph("front", *roads, "--reference", "1,1").exit_code == 1


def test_summary_table_and_plot(hvgraph, three, tmp_path):
    run = hvgraph("front", *three, "--output", tmp_path / "a.csv", "--plot", tmp_path / "a.svg")
    assert ["4", "8", "8", "s", ">", "t"] in [line.split() for line in run.stdout.splitlines()]
    header, *rows = csv.reader((tmp_path / "a.csv").read_text().splitlines())
    assert header == ["cost", "time", "fuel", "status", "edges", "nodes"]
    assert [list(map(int, row[:3])) for row in rows] == FRONT
    assert "fuel" in (tmp_path / "a.svg").read_text()


def test_a_narrow_screen_breaks_no_number():
    costs = [tuple(range(first, first + 16)) for first in range(1_000_000, 1_003_000, 100)]
    result = Result(status=Status.OPTIMAL, solutions=[Solution(each, [0]) for each in costs])
    screen = Console(width=60)
    with screen.capture() as printed:
        screen.print(Summary(result, [f"c{k}" for k in range(16)]))
    last = [line.split()[1:] for line in printed.get().splitlines() if line.startswith(" 30 ")]
    assert [int(cell) for part in last for cell in part] == [*costs[-1], 0]


def test_a_dimacs_file_for_each_cost(hvgraph, tmp_path):
    files = [tmp_path / f"{k}.csv" for k in (3, 4, 5)]
    for file in files:
        file.write_text(f"p sp 2 1\na 1 2 {file.stem}\n")
    words = ["front", *files, "--source", 1, "--target", 2]
    assert points(answer_to(hvgraph, *words)) == [[3, 4, 5]]
    assert hvgraph(*words, "--output", files[-1]).exit_code == 2


@pytest.mark.parametrize(
    ("words", "found", "note"),
    [
        ("solve", [[6, 5]], "within the file's limits: --epsilon min,10"),
        ("solve --epsilon min,14", [[4, 14]], "not applied"),
        ("solve --tree --weighted-sum 1,0", [[4, 14]], "not applied"),
        ("front", [[4, 14], [6, 5]], "not applied"),
    ],
)
def test_the_answer_says_whether_a_files_limits_were_used(hvgraph, words, found, note):
    answer = answer_to(hvgraph, *words.split(), OR_LIBRARY)
    assert points(answer) == found
    assert note in answer["notes"][-1]


def test_or_library_files_give_their_published_optima(hvgraph, reference_data):
    folder = reference_data / "constrained"
    cases = json.loads((folder / "optima-ten-resources.json").read_text())
    found = [answer_to(hvgraph, "solve", folder / case["file"]) for case in cases]
    assert [each["value"] for each in found] == [case["least_cost"] for case in cases]
    assert {each["status"] for each in found} == {"optimal", "infeasible"}

import json
from dataclasses import fields
from pathlib import Path

import pytest

import hvgraph as hv

INPUTS = Path(__file__).parents[2] / "inputs"
CASES = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
EXIT_STATUS = {"optimal": 0, "infeasible": 1}
REFUSALS = {
    "negative-cost.csv": ["line 3, column cost", "negative"],
    "empty-cell.csv": ["line 2, column distance", "empty"],
    "cut-short.gr": ["4 arcs", "2"],
}


def cases(*statuses):
    chosen = [case for case in CASES if case["status"] in statuses]
    return pytest.mark.parametrize("case", chosen, ids=lambda case: case["file"])


def points(answer):
    return [solution["costs"] for solution in answer["solutions"]]


@cases("optimal", "infeasible")
def test_solve(hvgraph, case):
    reference = ",".join(map(str, case["reference"]))
    words = ["solve", INPUTS / case["file"], *case["args"], "--reference", reference]
    run = hvgraph(*words, "--json")
    answer = json.loads(run.stdout)
    assert (answer["status"], answer["value"]) == (case["status"], case["value"])
    assert all(point in case["front"] for point in points(answer))
    assert run.exit_code == hvgraph(*words).exit_code == EXIT_STATUS[case["status"]]


@cases("optimal", "infeasible")
def test_front(hvgraph, case):
    run = hvgraph("front", INPUTS / case["file"], *case["args"], "--json")
    assert points(json.loads(run.stdout)) == case["front"]
    assert run.exit_code == (0 if case["front"] else 1)


@cases("refused")
@pytest.mark.parametrize("command", ["solve", "front"])
def test_refused_files(hvgraph, command, case):
    run = hvgraph(command, INPUTS / case["file"], *case["args"], "--json")
    assert (run.exit_code, run.stdout, run.stderr.count("\n")) == (2, "", 1)
    for words in [case["file"], *REFUSALS[case["file"]]]:
        assert words in run.stderr


def test_json_has_the_fields_of_a_result(hvgraph, roads):
    answer = json.loads(hvgraph("solve", *roads, "--json").stdout)
    assert list(answer) == [field.name for field in fields(hv.Result)]
    assert list(answer["solutions"][0]) == [field.name for field in fields(hv.Solution)]


def test_no_weighted_sum_finds_the_optimum_of_the_example(hvgraph, roads):
    [(x, y)] = points(json.loads(hvgraph("solve", *roads, "--json").stdout))
    (x0, y0), *_, (x1, y1) = points(json.loads(hvgraph("front", *roads, "--json").stdout))
    assert (y - y0) * (x1 - x0) > (y1 - y0) * (x - x0)


def test_a_files_own_query_is_the_default(hvgraph, tmp_path):
    file = tmp_path / "map"
    file.write_text("sp min 3 2\n1 1\n3 -1\n1 2 4 5\n2 3 1 1\n")
    assert points(json.loads(hvgraph("solve", file, "--json").stdout)) == [[5, 6]]
    assert points(json.loads(hvgraph("solve", file, "--target", 2, "--json").stdout)) == [[4, 5]]


def test_a_dimacs_pair(hvgraph, tmp_path):
    for name, cost in (("d.gr", 3), ("t.gr", 8)):
        (tmp_path / name).write_text(f"p sp 2 1\na 1 2 {cost}\n")
    run = hvgraph("solve", *sorted(tmp_path.iterdir()), "--source", 1, "--target", 2, "--json")
    assert points(json.loads(run.stdout)) == [[3, 8]]


def test_reader_options(hvgraph, tmp_path):
    file = tmp_path / "graph"
    file.write_text("1,234:Łódź:7:s:9\n", encoding="cp1250")
    options = "--costs 5,1 --endpoints 2,4 --undirected --format table --encoding cp1250"
    options += " --delimiter : --decimal , --no-header --source s --target Łódź --json"
    assert points(json.loads(hvgraph("solve", file, *options.split()).stdout)) == [[9, 1.234]]


def test_names_as_people_type_them(hvgraph, table):
    file, *_ = table('from,to,"time, min",toll,km', "Évora,t,1,2,3")
    options = ["--source", "E\u0301vora", "--target", "t", "--costs", '"time, min", KM']
    assert points(json.loads(hvgraph("solve", file, *options, "--json").stdout)) == [[1, 3]]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--source Adler", "Did you mean 'Alder'?"),
        (
            "--reference 1,2,3",
            "has 3 entries, and needs one for each of the 2 costs: minutes, toll",
        ),
        ("--reference 90,x", "'x' is not a number"),
        ("--reference 90,inf", "not a finite number"),
        ("--costs minutes", "from 2 to 16 columns"),
        ("--method labels", "Did you mean 'label'?"),
        ("--time-limit -1", "zero or more"),
        ("--memory-limit nan", "zero or more"),
        ("--format xlsx", "must be one of"),
    ],
)
def test_bad_options(hvgraph, roads, options, cause):
    run = hvgraph("solve", *roads, *options.split())
    assert (run.exit_code, run.stdout, run.stderr.count("\n")) == (2, "", 1)
    assert cause in run.stderr


def test_a_source_is_asked_for(hvgraph, roads):
    run = hvgraph("solve", roads[0])
    assert run.exit_code == 2
    assert "--source is needed" in run.stderr


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ("front --time-limit 0", "time_limit"),
        ("front --memory-limit 0", "memory_limit"),
        ("solve --method conic --memory-limit 1", "too_large"),
    ],
)
def test_limits(hvgraph, doubling, options, status):
    run = hvgraph(*options.split(), *doubling)
    assert run.exit_code == 3
    assert run.stdout.split()[:2] == ["status", status]


@pytest.mark.parametrize(
    "name", ["DC1", "RI1", "ChicagoRegional_net.tntp"], ids=lambda name: name[:7]
)
def test_public_fronts(reference_data, name):
    file = reference_data / "paths" / name
    graph = hv.read_graph(file)
    queries = json.loads(file.with_suffix(".fronts.json").read_text())
    assert queries
    for query in queries:
        result = hv.front(hv.ShortestPath(graph, query["source"], query["target"]))
        assert result.status == "optimal"
        assert [list(solution.costs) for solution in result.solutions] == query["front"]

"""What 0.2.0 and 0.3.0 added to the library, the command line and the config."""

import inspect
import json
from pathlib import Path

import pandas as pd
import pytest
from internals import app, planned_sets
from test_released_cli import ROADS, hvgraph
from test_released_library import three_ways
from typer.main import get_command

import hvgraph as hv

READER = {"missing": None, "allow_negative": False}
LIMITS = {"time_limit": None, "memory_limit": None, "progress": None}
KEYWORDS = {
    "Graph": {"allow_negative": False},
    "read_graph": READER | {"one_way": None},
    "from_networkx": READER,
    "from_pandas": READER | {"costs": None, "endpoints": None, "directed": None, "one_way": None},
    "from_matrices": {"directed": True, "cost_names": None, "allow_negative": False},
    "solve": {"gap": 0},
    "front": {"reference": None, "jobs": 1, "gap": 0},
    "represent": {"gap": 0},
    "fronts_from": {"targets": None, **LIMITS},
}
SOLVING = {
    *("--all-targets", "--queries", "--jobs", "--directed", "--missing", "--allow-negative"),
    *("--reference", "--gap", "--one-way"),
}
FLAGS = {
    **dict.fromkeys(("solve", "front", "represent"), SOLVING),
    **{"report": {"--output"}, "compare": {"--json"}},
    **dict.fromkeys(("new", "archive", "compile"), frozenset()),
}
READINGS = {
    "paths": ["label-d1-late", "label-d1-inside", "label-d1-late-inside", "label-d12-late"],
    "trees": ["branch-e1-inside"],
}


@pytest.mark.parametrize("name", KEYWORDS)
def test_keywords(name):
    parameters = inspect.signature(getattr(hv, name)).parameters
    assert name in hv.__all__
    assert {key: parameters[key].default for key in KEYWORDS[name]} == KEYWORDS[name]


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command):
    parameters = get_command(app).commands[command].params
    assert FLAGS[command] <= {flag for each in parameters for flag in each.opts}


@pytest.mark.parametrize("kind", READINGS)
def test_readings(kind):
    for method in READINGS[kind]:
        assert hv.solve(three_ways(kind), hv.Hypervolume((11, 11)), method).value == 25


def test_a_result():
    result = hv.solve(three_ways("paths"), hv.Hypervolume({"cost 2": 11, "cost 1": 12}), "label")
    assert (result.gap, result.reference) == (0, (12, 11))
    assert result.cost_names == ("cost 1", "cost 2") and result.stats["labels_scanned"] > 0
    assert [*result.to_frame()] == ["cost 1", "cost 2", "status", "edges", "nodes"]
    assert result.plot().axes


def test_a_gap():
    rough = hv.front(three_ways("trees"), gap=6)
    assert rough.status == hv.Status("within_gap") and 0 < rough.gap <= 6
    run = hvgraph("front", *ROADS, "--gap", 0.5, "--json")
    assert run.exit_code == 0 and json.loads(run.stdout)["gap"] <= 0.5


def test_matrices_and_directions():
    matrices = hv.from_matrices([[0, 4], [0, 0]], [[0, 2], [0, 0]])
    frame = pd.DataFrame({"u": [1], "v": [0], "a": [4], "b": [2], "way": [-1]})
    for graph in (matrices, hv.from_pandas(frame, ("a", "b"), one_way="way")):
        assert hv.fronts_from(graph, 0)[1].solutions[0].costs == (4, 2)


def test_a_config_with_every_later_key_is_valid(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text("def solve(problem, size, seed): ...")
    for name in ("a-1.gr", "a-2.gr", "a-3.gr"):
        Path(name).touch()
    sets = planned_sets(Path(__file__).with_name("later-keys.yaml"))
    assert sets == {"square-9-d3", "files", "dimensions-trees-square-9"}

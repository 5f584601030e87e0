import json

import pytest
import yaml

from hvgraph.io.read import read_graph_file
from hvgraph.study.analysis.frames import load
from hvgraph.study.report.tables.fronts import checked_fronts

pytestmark = pytest.mark.slow


def test_the_full_thesis_is_planned_without_writing_results(fresh):
    planned = fresh.planned(preset=None)
    assert sum(file.startswith("scip/complete-25/") and "/ilp." in file for file in planned) == 50
    assert "scip/complete-50/0-49/ilp.too_large.json" in planned
    assert not (fresh.folder / "results").exists()


def test_the_public_preset_reproduces_the_known_road_fronts(fresh, reference_data):
    fresh.overlay = {"download": {"mirror": str(reference_data)}}
    fronts = [f"results/public/fronts/{name}/{name}.json" for name in ("DC1", "RI1")]
    fresh.run(*fronts, preset="public")
    for name, file in zip(("DC1", "RI1"), fronts, strict=True):
        known = json.loads((reference_data / f"paths/{name}.fronts.json").read_text())
        rows = json.loads((fresh.folder / file).read_text())["rows"]
        assert [row["points"] for row in rows] == [query["front"] for query in known]


def test_a_folder_of_files_with_awkward_names_and_decimals(fresh):
    folder = fresh.folder / "my graphs"
    folder.mkdir()
    (folder / "it's $(a) graph.csv").write_text("from,to,a,b\ns,t,1,10\ns,t,6,6.5\ns,t,10,1\n")
    (folder / "=no path.csv").write_text("from,to,a,b\ns,x,1,1\nt,x,1,1\n")
    mine = {
        "name": "mine",
        "folder": "my graphs",
        "queries": [["s", "t"]],
        "scip": {"conic": "all"},
    }
    fresh.only(mine | {"methods": ["label-d12"]})
    fresh.run()
    runs = [run for run in fresh.rows("runs.csv") if run["set"] == "mine"]
    assert [(run["instance"], run["method"], run["status"], run["value"]) for run in runs] == [
        ("mine/=no path.csv:s-t", "label-d12", "infeasible", ""),
        ("mine/=no path.csv:s-t", "conic", "infeasible", ""),
        ("mine/it's $(a) graph.csv:s-t", "label-d12", "optimal", "18"),
        ("mine/it's $(a) graph.csv:s-t", "conic", "optimal", "18"),
    ]
    assert not {"d", "reference_3", "cost_3"} & runs[0].keys()
    batches = json.loads((fresh.folder / "results/smoke/batches/mine.json").read_text())
    assert batches == [["=no path.csv", "it's $(a) graph.csv"]]


def test_files_with_more_costs_are_run_without_scip(fresh):
    (fresh.folder / "graphs").mkdir()
    (fresh.folder / "graphs/a.gr").write_text("p sp 2 2\na 1 2 1 1 9\na 1 2 2 2 2.5\n")
    fresh.only({"name": "mine", "folder": "graphs", "scip": {"conic": "all"}})
    assert "mine/a.gr:1-2 has 3 costs and SCIP takes two" in fresh.run("cross_check")
    (run,) = fresh.rows("runs.csv")
    shown = [run[column] for column in ("method", "d", "reference_3", "cost_3", "value")]
    assert shown == ["label", "3", "9.1", "2.5", "6.6"]


def test_without_queries_a_path_runs_from_the_first_node_to_the_last(fresh):
    folder = fresh.folder / "graphs"
    folder.mkdir()
    (folder / "names.csv").write_text("from,to,a,b\ns,x,1,1\nx,b,1,1\n")
    (folder / "numbers.csv").write_text("from,to,a,b\n9,10,1,1\n2,9,1,1\n")
    fresh.only({"name": "mine", "folder": "graphs", "batch": 2})
    fresh.run("cross_check")
    instances = {run["instance"] for run in fresh.rows("runs.csv")}
    assert instances == {"mine/names.csv:s-b", "mine/numbers.csv:2-10"}


def test_the_public_preset_checks_trees_against_their_published_fronts(fresh, reference_data):
    public = yaml.safe_load((fresh.folder / "presets/public.yaml").read_text())
    smallest = public["trees"]["sets"][0] | {"methods": ["branch-e12", "auto"], "shares": [100, 10]}
    smallest["check_sums"] = True
    fresh.overlay = {"paths": {"sets": []}, "trees": {"sets": [smallest]}}
    fresh.overlay["download"] = {"mirror": str(reference_data)}
    fresh.run("cross_check", preset="public")
    runs = fresh.rows("runs.csv", "public")
    assert [run["status"] for run in runs] == ["optimal"] * 12
    table = checked_fronts(load(fresh.folder / "results/public/instances.csv"))
    assert [row[2] for row in table.rows] == [run["ef"] for run in runs[::4]]
    for run in runs:
        name = run["instance"].partition("/")[2]
        published = read_graph_file(reference_data / "trees" / name).front
        assert name.endswith(f"_{float(run['correlation'])}.in")
        assert int(run["ef"]) == len(published)
        assert (int(run["cost_1"]), int(run["cost_2"])) in published


def test_a_front_that_differs_from_the_published_one_stops_the_run(fresh):
    (fresh.folder / "graphs").mkdir()
    # The trees cost (3, 7), (5, 5) and (6, 4).
    (fresh.folder / "graphs/k3.in").write_text("3\n0 1 1 4\n1 2 2 3\n0 2 4 1\n0\n2\n3 7\n6 4\n")
    fresh.overlay = {"trees": {"sets": [{"name": "mine", "folder": "graphs"}]}}
    output = fresh.run("results/smoke/fronts/mine/k3.in.json", fails=True)
    assert "mine/k3.in: the front differs from the one published" in output

"""A run stored by 6cbe8eb, in format 1, still opens whole. Its files are never made again."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from internals import read_instances, read_listing, read_record

import hvgraph as hv

RUN = Path(__file__).parent / "format-1/results/tiny"
# The kind of problem, its nodes and its edges.
INSTANCES = {
    "square-16/0": (hv.ShortestPath, 16, 48),
    "square-16/1": (hv.ShortestPath, 16, 48),
    "trees-complete-5/0.0/0": (hv.SpanningTree, 5, 10),
    "trees-complete-40/0.8/0": (hv.SpanningTree, 40, 780),
}
RECORDS = {"fronts": 3, "references": 5, "timed": 11, "scip": 3, "representations": 1}


def rows_of(stage):
    return [
        row for file in sorted(RUN.glob(f"{stage}/**/*.json")) for row in read_record(file).rows
    ]


def holds(read, stored):
    """Whether all that was stored has been read. The reader may add fields."""
    if isinstance(stored, dict):
        return all(key in read and holds(read[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(read) == len(stored) and all(map(holds, read, stored))
    return read == stored


@pytest.fixture(scope="module")
def problems():
    files = RUN.glob("instances/*/*.npz")
    return {row["instance"]: problem for file in files for row, problem in read_instances(file)}


@pytest.mark.parametrize("stage", RECORDS)
def test_records_open_whole(stage):
    files = list(RUN.glob(f"{stage}/**/*.json"))
    assert len(files) == RECORDS[stage]
    for file in files:
        stored, record = json.loads(file.read_text()), read_record(file)
        assert (stored["format"], stored["stamp"]) == (1, record.stamp)
        assert holds(record.rows, stored["rows"]), file


def test_instances_open_whole(problems):
    assert {name: (type(p), p.graph.n, p.graph.m) for name, p in problems.items()} == INSTANCES
    for file in RUN.glob("instances/*/*.npz"):
        with np.load(file) as archive:
            stored, listing = json.loads(archive["record"].tobytes()), read_listing(file)
            assert (stored["format"], stored["stamp"]) == (1, listing.stamp)
            assert holds(listing.rows, stored["rows"])
            for row in stored["rows"]:
                graph, key = problems[row["instance"]].graph, row["graph"]
                assert [list(graph.tails), list(graph.heads)] == archive[f"{key}_ends"].tolist()
                assert graph.costs.T.tolist() == archive[f"{key}_units"].tolist()
                assert graph.directed == row["directed"]


def test_stored_instances_have_their_stored_fronts(problems):
    fronts = {row["instance"]: list(map(tuple, row["points"])) for row in rows_of("fronts")}
    assert fronts["square-16/0"] == [(1836, 1616), (1896, 1340)]
    for name, problem in problems.items():
        assert [solution.costs for solution in hv.front(problem).solutions] == fronts[name]


def test_stored_runs_are_the_optima_of_their_instances(problems):
    with (RUN / "instances.csv").open(encoding="utf-8") as text:
        references = {
            (row["instance"], int(row["share"])): (int(row["reference_1"]), int(row["reference_2"]))
            for row in csv.DictReader(text)
        }
    runs = [row for row in rows_of("timed") + rows_of("scip") if row["status"] == "optimal"]
    assert len(runs) == 19
    for run in runs:
        problem, reference = problems[run["instance"]], references[run["instance"], run["share"]]
        assert hv.solve(problem, hv.Hypervolume(reference)).value == run["value"] == run["bound"]
        assert problem.graph.costs[run["edges"]].sum(axis=0).tolist() == list(run["costs"])


def test_stored_scip_runs():
    assert [(row["method"], row["status"], row["value"]) for row in rows_of("scip")] == [
        ("conic", "optimal", 277),
        ("ilp", "optimal", 277),
        ("ilp", "too_large", None),
    ]

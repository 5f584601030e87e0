"""SCIP and the unpruned algorithms at the reference of §3.7."""

from pathlib import Path

import pytest
from own_study import due_jobs, plan_for, rows_of

from hvgraph.errors import InputError
from hvgraph.study.analysis.claims import judge
from hvgraph.study.analysis.frames import load
from hvgraph.study.report.tables import TABLES, build_table

SET = {"name": "s", "folder": ".", "files": "g.csv", "queries": "q.csv", "methods": ["label"]}


@pytest.fixture(autouse=True)
def two_queries(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text("from,to,a,b\ns,t,1,10\ns,t,6,6\ns,t,10,0.5\n")
    Path("q.csv").write_text("source,target,reference_1,reference_2\ns,t,,\ns,t,7,7\n")


def plan_at(*references, **more):
    return plan_for({}, entry=SET | {"scip": {"ilp": "all", "references": [*references]}} | more)


def test_each_reference_has_its_own_optimum_and_its_own_row():
    rows_of(plan_at("near"))
    assert {job.settings.get("reference") for job in due_jobs(plan_at("near", "far"))} == {
        None,
        "far",
    }
    rows = rows_of(plan_at("near", "far"))
    shown = ("reference_kind", "share", "reference_1", "reference_2", "value")
    for method in ("label", "ilp"):
        assert [tuple(map(row.get, shown)) for row in rows if row["method"] == method] == [
            ("near", "100", "11", "10.1", "20.5"),
            ("far", "100", "18", "17.5", "138"),
            ("given", "100", "7", "7", "1"),
            ("far", "100", "18", "17.5", "138"),
        ]

    runs, instances = load("runs.csv"), load("instances.csv")
    tables = {name: build_table(name, runs, instances) for name in TABLES if "scalar" not in name}
    ilp = tables["table_ilp"].frame
    assert ([*ilp["reference_kind"]], [*ilp["solved"]]) == (["near", "far"], [2, 2])
    assert ilp["speedup_mean"].notna().all() and len(instances) == 2
    assert [*tables["table_methods"].frame["method"]].count("ilp") == 1
    (claim,) = (each for each in judge(runs, instances) if each.claim.key == "faster_than_ilp")
    assert [each.part for each in claim.evidence[claim.view]] == ["s", "s, far"]


def test_it_cannot_be_checked_without_the_front():
    with pytest.raises(InputError, match="the far reference needs a front"):
        list(plan_at("far", front="none").check())

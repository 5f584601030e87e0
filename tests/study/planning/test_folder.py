"""Which finished runs stand after a change of the config."""

import json
from collections import Counter
from pathlib import Path

import pytest
from own_study import due_jobs, plan_for, rows_of

from hvgraph.errors import InputError
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.running.records import Record
from hvgraph.study.timing.reuse import ALONE_SECONDS, Basis, Run

GRAPH = "from,to,a,b\ns,t,1,10\ns,t,6,6\nt,x,1,1\n"
FILES = {"name": "s", "folder": "graphs", "queries": [["s", "t"]]}
SCRIPT = 'echo "$1" >> calls; sleep "$2"; echo 0\n'
SOLVERS = ("time_method", "run_scip", "choose_k_points")


@pytest.fixture(autouse=True)
def two_graphs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("graphs").mkdir()
    Path("m.sh").write_text(SCRIPT)
    for name in "ab":
        Path(f"graphs/{name}.csv").write_text(GRAPH)


def method(name, seconds=2 * ALONE_SECONDS, **more):
    return {"command": ["sh", "m.sh", name, seconds], "exact": False, **more}


def calls_in(methods, entry=FILES, **more):
    """The names that the commands were called with."""
    Path("calls").write_text("")
    rows = rows_of(plan_for(methods, entry=entry, **more))
    assert {row["method"].split()[0] for row in rows} >= {"auto", *methods}
    return set(Path("calls").read_text().split())


def due(methods, entry=FILES, **more):
    jobs = due_jobs(plan_for(methods, entry=entry, **more))
    return Counter(job.stage for job in jobs if job.stage in SOLVERS)


def test_a_new_method_value_or_seed_runs_only_itself_and_going_back_nothing():
    def sweep(values, seeds):
        return {"m": method("{x}-{seed}", parameters={"x": values}, seeds=seeds)}

    steps = [sweep(["p"], 1), sweep(["p", "q"], 1), sweep(["p", "q"], 2)]
    steps.append(steps[-1] | {"new": method("new")})
    assert [*map(calls_in, steps)] == [{"p-1"}, {"q-1"}, {"p-2", "q-2"}, {"new"}]
    assert not any(due(each) for each in [*steps, sweep(["q"], 2), {}])


def test_short_runs_are_timed_again_beside_a_new_one():
    first = rows_of(plan_for({"m": method("m")}, entry=FILES))
    later = rows_of(plan_for({"m": method("m"), "n": method("n")}, entry=FILES))
    rounds = [{row["method"]: row["timed_with"] for row in rows} for rows in (first, later)]
    assert rounds[0]["m"] == rounds[1]["m"] != rounds[1]["n"] == rounds[1]["auto"]


def test_an_edited_method_runs_again_and_its_earlier_runs_are_kept():
    Path("n.sh").write_text(SCRIPT)
    methods = {"m": method("m"), "n": {"command": ["sh", "n.sh", "n", 0.02], "exact": False}}
    assert calls_in(methods) == {"m", "n"}
    Path("n.sh").write_text(f"# edited\n{SCRIPT}")
    assert calls_in(methods) == {"n"}
    Path("n.sh").write_text(SCRIPT)
    assert not due(methods)


def test_a_higher_cutoff_reruns_only_what_was_stopped():
    methods = {"quick": method("quick"), "slow": method("slow", 1.05)}
    one = FILES | {"files": "a.csv"}
    assert calls_in(methods, one, timing={"cutoff": 0.5}) == {"quick", "slow"}
    assert calls_in(methods, one, timing={"cutoff": 30}) == {"slow"}
    assert not due(methods, one, timing={"cutoff": 20, "memory_mb": 9000})
    assert calls_in(methods, one, timing={"cutoff": 0.6}) == {"slow"}
    rows = rows_of(plan_for(methods, entry=one, timing={"cutoff": 25}))
    assert {row["cutoff"] for row in rows} == {"25"}


def test_a_command_that_is_told_the_cutoff_may_depend_on_it():
    def told(name, seconds, exact):
        return {"command": ["sh", "m.sh", name, seconds, "{cutoff}"], "exact": exact}

    methods = {"quick": told("quick", 0.02, True), "guess": told("guess", 0.02, False)}
    methods["late"] = told("late", 1.01, True)  # it may have given up
    calls_in(methods, FILES | {"files": "a.csv"}, timing={"cutoff": 5})
    assert calls_in(methods, FILES | {"files": "a.csv"}, timing={"cutoff": 6}) == {"guess", "late"}


def test_another_method_for_the_front_changes_no_setup():
    calls_in({"m": method("m")})
    assert not due({"m": method("m")}, FILES | {"front": "martins"}, keep_finished=True)


def test_runs_follow_their_instance_into_another_batch():
    methods, entry = {"m": method("{nodes}")}, FILES | {"scip": {"conic": "all"}}
    assert calls_in(methods, entry) == {"3"}
    Path("graphs/b.csv").write_text(GRAPH + "x,y,1,1\n")
    assert due(methods, entry) == {"time_method": 1, "run_scip": 1}
    assert calls_in(methods, entry) == {"4"}
    assert not due(methods, entry | {"batch": 1})
    Path("graphs/a.csv").unlink()
    assert not due(methods, entry)


def test_scip_and_the_k_points_stand_under_wider_limits():
    entry = {"name": "s", "type": "square", "n": 4, "instances": 1, "represent": [2]}
    entry["scip"] = {"ilp": 1}
    before = rows_of(plan_for({}, entry=entry))
    wider = {"scip": {"cutoff": 7200, "memory_mb": 32000}, "timing": {"cutoff": 700}}
    assert not due({}, entry, **wider)
    after = rows_of(plan_for({}, entry=entry, **wider))
    assert [row["seconds"] for row in after] == [row["seconds"] for row in before]
    assert due({}, entry, scip={"cutoff": 1e-6}) == {"run_scip": 1}


@pytest.mark.parametrize(
    ("status", "change", "stands"),
    [
        ("optimal", {"cutoff": 3}, True),
        ("optimal", {"cutoff": 1}, False),
        ("optimal", {"memory_mb": 60}, True),
        ("optimal", {"memory_mb": 40}, False),
        ("optimal", {"processes": 1}, True),
        ("time_limit", {"cutoff": 20}, False),
        ("time_limit", {"memory_mb": 200}, True),
        ("memory_limit", {"cutoff": 20}, True),
        ("memory_limit", {"memory_mb": 200}, False),
        ("error", {"memory_mb": 200}, False),
        ("too_large", {"memory_mb": 200}, False),
    ],
)
def test_a_run_stands_if_no_changed_limit_would_have_met_it(status, change, stands):
    basis = Basis("", "", "0+a", {"cutoff": 10, "memory_mb": 100, "processes": 3})
    run = Run(Record("", "", ""), {"status": status, "seconds": 2, "peak_mb": 50}, basis)
    wanted = basis._replace(code="1+a", limits=basis.limits | change)
    assert run.stands_for(wanted, keeps_other_code=False) == stands
    assert not run.stands_for(wanted._replace(code="0+b"), keeps_other_code=False)


def test_runs_of_other_code_are_taken_over_only_while_they_are_to_be_kept():
    one, two = {"m": method("m")}, {"m": method("m"), "n": method("n")}
    calls_in(one)
    (file,) = Path().glob("results/*/timed/*/*/*.json")
    stored = json.loads(file.read_text())
    for row in stored["rows"]:
        row["made from"]["code"] = "0.4.0+00000000"
    file.with_name("0-1.0123456789abcdef.json").write_text(json.dumps(stored))
    file.unlink()

    plan = plan_for(one, entry=FILES)
    redone = [*ResultFolder(plan).redone(*plan.jobs("time_method"))]
    assert len(redone) == 4 and all(is_for_code for _, is_for_code in redone)
    assert calls_in(two, keep_finished=True) == {"n"}
    kept = {r["method"]: r["kept"] for r in rows_of(plan_for(two, entry=FILES, keep_finished=True))}
    assert kept == {"auto": "False", "m": "True", "n": "False"}
    assert calls_in(two) == {"m"}


def test_unused_records_are_those_that_the_config_can_do_without():
    one, two = {"m": method("m")}, {"m": method("m"), "n": method("n")}
    calls_in(one)
    with pytest.raises(InputError, match="Finish the run first"):
        ResultFolder(plan_for(two, entry=FILES)).unused()
    calls_in(two)
    (unused,) = ResultFolder(plan_for(two, entry=FILES)).unused()
    unused.unlink()
    assert not due(one) and not due(two)

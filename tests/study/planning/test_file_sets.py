"""Sets of files: their tables of queries, their batches, and doing without fronts."""

import re
from pathlib import Path

import pytest
from own_study import plan_of, run

from hvgraph.errors import InputError
from hvgraph.study.running.records import read_record

GRAPH = "from,to,a,b\ns,t,1,10\ns,t,6,6\nt,x,1,1\n"
HEADER = "file,source,target,reference_1,reference_2\n"


@pytest.fixture(autouse=True)
def twelve_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("graphs").mkdir()
    for letter in "abcdefghijkl":
        Path(f"graphs/{letter}.csv").write_text(GRAPH)


def planned(rows=None, study=(), **entry):
    if rows is not None:
        Path("q.csv").write_text(rows)
        entry["queries"] = "q.csv"
    paths = {"sets": [{"name": "mine", "folder": "graphs", **entry}], **dict(study)}
    return plan_of({"paths": paths, "scaling": {"sets": []}, "trees": {"sets": []}})


def stamps(plan):
    return {job.wildcards["batch"]: job.header.stamp for job in plan.jobs("make_instances")}


def instances(plan, batch):
    run(job := plan.job("make_instances", set="mine", batch=batch))
    return [row["instance"].removeprefix("mine/") for row in read_record(job.path).rows]


def test_small_files_share_their_jobs_and_a_large_one_does_not():
    assert len(planned(scip={"ilp": 0, "conic": 0}).jobs()) == 6
    Path("graphs/c.csv").write_text(GRAPH + "s,t,9,9\n" * 40_000)
    assert [*stamps(planned())] == ["a.csv+10", "c.csv"]
    assert [*stamps(planned(batch=5))] == ["a.csv", "f.csv", "k.csv"]


def test_a_batch_is_limited_by_its_instances():
    plan = planned(queries=[["s", number] for number in range(10)])
    assert [*stamps(plan)] == ["a.csv+4", "f.csv+4", "k.csv+1"]


def test_new_files_leave_the_finished_batches_alone():
    plan = planned()
    plan.sets["mine"].remember_batches()
    for name in ("0.csv", "b2.csv", "z.csv"):
        Path("graphs", name).write_text(GRAPH)
    later = planned(scip={"ilp": 0, "conic": 4})
    assert stamps(later) == stamps(plan) | {"0.csv+2": stamps(later)["0.csv+2"]}
    # SCIP still gets the first four by name: 0, a, b and b2.
    jobs = {(job.wildcards["batch"], job.wildcards["index"]) for job in later.jobs("run_scip")}
    assert jobs == {(batch, index) for batch in ("0.csv+2", "a.csv+11") for index in "01"}
    later.sets["mine"].remember_batches()
    Path("graphs/a.csv").unlink()
    assert [*stamps(planned())] == ["0.csv+2", "b.csv+10"]


def test_any_file_is_still_a_target_of_its_own():
    plans = planned(), planned(batch=1)
    assert (
        len({each.job("enumerate_fronts", set="mine", batch="c.csv").path for each in plans}) == 1
    )


def test_editing_a_row_changes_its_batch_alone():
    before = stamps(planned(HEADER + "a.csv,s,t,9,9\nb.csv,s,t,9,9\n", batch=1))
    after = stamps(planned(HEADER + "b.csv,s,t,9,8\n\n.\\a.csv,s,t,9.0,9\n", batch=1))
    assert before["a.csv"] == after["a.csv"] and before["b.csv"] != after["b.csv"]


def test_files_with_no_row_are_left_out_and_named():
    plan = planned(HEADER + "b.csv,s,t,,\n")
    assert [*stamps(plan)] == ["b.csv"]
    (warning,) = plan.check()
    assert warning.endswith("no row in q.csv: a.csv, c.csv, d.csv, e.csv, f.csv and 6 more.")


def test_one_graph_needs_no_file_column_and_each_instance_has_its_own_name():
    Path("graphs/a.csv").write_text("from,to,a,b\np-q,r,1,1\np,q-r,1,1\n")
    plan = planned("source,target\np-q,r\np,q-r\n", files="a.csv")
    assert instances(plan, "a.csv") == ["a.csv:p-q-r", "a.csv:p-q-r (2)"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (
            HEADER + "a.cvs,s,t,,\n",
            "line 2: the set mine has no file 'a.cvs'. Did you mean 'a.csv'",
        ),
        (HEADER + "a.csv,s,t,1,2\na.csv,s,t,1.0,2\n", "line 3: this row repeats q.csv, line 2"),
        ("source,target\ns,t\n", "needs a column named file, since the set mine has 12 graphs"),
        (HEADER + "a.csv,s,t,,\nb.csv,s,y,,\n", "line 3: in b.csv, the graph has no node 'y'"),
        ("file,u,v,r1,r2,r3\na.csv,s,t,1,2,3\n", "has 3 numbers, and a.csv has 2 costs"),
    ],
)
def test_a_bad_row_is_refused_before_any_job(rows, message):
    with pytest.raises(InputError, match=f"^q.csv.*{re.escape(message)}"):
        list(planned(rows).check())


def test_the_job_refuses_an_unknown_node_and_a_table_that_changed_since_the_plan():
    plan = planned(HEADER + "a.csv,s,y,,\n")
    with pytest.raises(InputError, match=r"q\.csv, line 2: in a\.csv, the graph has no node 'y'"):
        instances(plan, "a.csv")
    Path("q.csv").write_text(HEADER + "a.csv,s,t,,\n")
    with pytest.raises(InputError, match="edited during the run"):
        instances(plan, "a.csv")


def test_the_job_refuses_a_graph_that_changed_since_the_plan():
    plan = planned(batch=1)
    stamps(plan)
    Path("graphs/a.csv").write_text(GRAPH + "s,t,2,2\n")
    with pytest.raises(InputError, match=r"a\.csv was edited during the run"):
        instances(plan, "a.csv")


def test_a_set_without_a_front_inherits_nothing_that_needs_one():
    mine = planned(front="none", study={"represent": [2], "shares": [100, 10]}).sets["mine"]
    assert (mine.shares, mine.represent) == ([100], [])


@pytest.mark.parametrize(("key", "value"), [("shares", [100, 50]), ("represent", [2])])
def test_a_set_without_a_front_may_not_ask_for_what_needs_one(key, value):
    with pytest.raises(InputError, match=rf"paths.sets\[0\] has {key}.*front is none"):
        planned(study={"front": "none"}, **{key: value})

import pytest
from own_study import plan_for, run

from hvgraph.study.running.records import read_record


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_part_of_a_batch_is_timed_together_in_each_process():
    entry = {"name": "s", "type": "square", "n": 9, "methods": ["label", "label-d12"]}
    plan = plan_for({}, entry=entry, instances=3, timing={"processes": 2})
    timed = plan.job("time_method", set="s", batch="0-2", part="1-2")
    for job in (*plan.jobs()[:3], timed):
        run(job)

    rows = read_record(timed.path).rows
    assert [(row["instance"], row["method"]) for row in rows] == [
        (instance, method) for instance in ("s/1", "s/2") for method in ("label", "label-d12")
    ]
    for row in rows:
        quicker, slower = sorted(row["seconds_by_process"])
        assert 0 < quicker <= row["seconds"] <= slower
        assert (row["precompute_seconds"] > 0) == (row["method"] == "label-d12")

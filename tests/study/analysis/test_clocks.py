import pytest
from synthetic_runs import SyntheticRuns

from hvgraph.study.analysis.clocks import doubts
from hvgraph.study.analysis.frames import load
from hvgraph.study.report.tables import build_table


def study(tmp_path, ours, theirs, clock="call", seeds=("",)):
    runs = SyntheticRuns().add_set("s", ("square", 9, 24), [3] * 2, shares=(100,))
    runs.add_runs("label", [{"seconds": 1, **ours}] * 2, precompute=1, clock=clock)
    for seed, each in zip(seeds, theirs, strict=True):
        runs.add_runs("mine", [{"seconds": 9, **each}] * 2, own="command", clock=clock, seed=seed)
    return [*map(load, runs.write(tmp_path))]


@pytest.mark.parametrize(
    ("ours", "theirs", "clock", "speedup", "note"),
    [
        ({"call_seconds": 3}, {"call_seconds": 9}, "call", 1 / 3, "The clock is call"),
        ({"call_seconds": 3}, {"reported_seconds": 4}, "reported", 1 / 2, "The clock is reported"),
        ({}, {"call_seconds": 9}, "call", 2 / 9, "a release without a common clock"),
    ],
)
def test_a_speedup_has_one_clock_and_names_it(tmp_path, ours, theirs, clock, speedup, note):
    table = build_table("table_speedups", *study(tmp_path, ours, [theirs], clock))
    assert table.frame["speedup_geomean"].tolist() == pytest.approx([speedup])
    assert note in " ".join(table.notes)


def test_a_run_without_a_reported_time_enters_no_ratio(tmp_path):
    runs, instances = study(tmp_path, {"call_seconds": 3}, [{"call_seconds": 9}], "reported")
    assert build_table("table_speedups", runs, instances).frame["speedup_pairs"].tolist() == [0]
    assert [*doubts(runs)] == [
        "mine reported no time above 0 in 2 of 2 runs, so no speedup uses those."
    ]


@pytest.mark.parametrize(("last", "pairs"), [({}, 2), ({"status": "time_limit"}, 0)])
def test_seeds_are_pooled_by_instance(tmp_path, last, pairs):
    theirs = [{"call_seconds": 2}, {"call_seconds": 8, **last}]
    frames = study(tmp_path, {"call_seconds": 2}, theirs, seeds=(1, 2))
    (row,) = build_table("table_speedups", *frames).frame.to_dict("records")
    assert row["speedup_pairs"] == pairs
    assert not pairs or row["speedup_geomean"] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("wall", "cpu", "said"),
    [(1, 0.9, ""), (0.001, 0.0001, ""), (1, 0.5, "exceeded"), (1, 2, "several cores")],
)
def test_wall_time_and_cpu_time_that_part_are_reported(tmp_path, wall, cpu, said):
    runs, _ = study(tmp_path, {}, [{"call_seconds": wall, "cpu_seconds": cpu, "load": 7}])
    lines = "".join(doubts(runs))
    assert said in lines and bool(said) == ("load of up to 7.0" in lines)


@pytest.mark.parametrize(("reported", "speedups"), [((0, 4), [0.5]), ((0, 0), [])])
def test_a_reported_time_of_0_is_no_time(tmp_path, reported, speedups):
    theirs = [{"reported_seconds": each} for each in reported]
    frames = study(tmp_path, {}, theirs, "reported", seeds=(1, 2))
    found = build_table("table_speedups", *frames).frame["speedup_geomean"].dropna()
    assert found.tolist() == pytest.approx(speedups)


def test_the_table_of_dimensions_pools_seeds_too(tmp_path):
    theirs = [{"call_seconds": 2}, {"call_seconds": 8}]
    frames = study(tmp_path, {"call_seconds": 2}, theirs, seeds=(1, 2))
    table = build_table("table_dimensions", *(each.assign(study="dimensions") for each in frames))
    assert table.frame["total_speedup_geomean"].dropna().tolist() == pytest.approx([0.5])

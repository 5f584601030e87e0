from hvgraph.study.running.records import Job, read_record
from hvgraph.study.stages import choose_references, enumerate_fronts, make_instances, time_method

STAMPS = {"stamp": "a stamp", "setup": "", "code": ""}


def test_a_part_of_a_batch_is_timed_together_in_each_process(tmp_path):
    graphs, fronts, references, timed = (tmp_path / name for name in ("g.npz", "f", "r", "t"))
    batch = {"source": "hvgraph.study.instances.generators", "set": "s", "problem": "path"}
    batch |= {"shape": {"type": "square", "n": 9}, "seed": 1, "span": [0, 2]}
    make_instances.run(Job([], [graphs], batch | {"correlations": [None]} | STAMPS))
    enumerate_fronts.run(Job([graphs], [fronts], {"method": "martins"} | STAMPS))
    choose_references.run(Job([fronts], [references], {"share": 100, "position": 0} | STAMPS))
    timing = {"runs": [["label", 100], ["label-d12", 100]], "part": [1, 2], "processes": 2}
    timing |= {"repeat_seconds": 0, "cutoff": 60}
    time_method.run(Job([graphs, references], [timed], timing | STAMPS))

    rows = read_record(timed).rows
    assert [(row["instance"], row["method"]) for row in rows] == [
        (instance, method) for instance in ("s/1", "s/2") for method in ("label", "label-d12")
    ]
    for row in rows:
        quicker, slower = sorted(row["seconds_by_process"])
        assert 0 < quicker <= row["seconds"] <= slower
        assert (row["precompute_seconds"] > 0) == (row["method"] == "label-d12")

import fcntl

from project import Project

TINY = {"name": "tiny", "type": "square", "n": 4, "instances": 1, "represent": [2]}


def test_a_held_compiler_lock_stops_nothing(tmp_path):
    project = Project.fresh(tmp_path)
    project.only(TINY)
    (tmp_path / ".snakemake").mkdir()
    with (tmp_path / ".snakemake/hvgraph-compiler.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        process = project.start("efficient_sets")
        try:
            output = process.communicate(timeout=300)[0]
        finally:
            process.kill()
    assert process.returncode == 0, output
    assert list((tmp_path / "results/smoke/fronts/tiny").glob("*.json"))


def test_changing_the_caps_reruns_nothing(finished):
    finished.overlay = {"cluster": {"max_memory_mb": 2000, "max_hours": 0.5}}
    assert finished.planned() == set()

import fcntl
import re

import pytest
from project import Project

TINY = {"name": "tiny", "type": "square", "n": 4, "instances": 1, "represent": [2]}


def test_the_users_slurm_extra_joins_our_hint(tmp_path):
    pytest.importorskip("snakemake_executor_plugin_slurm")
    project = Project.fresh(tmp_path)
    project.only(TINY | {"scip": {"ilp": 1}})
    with (tmp_path / "slurm/config.yaml").open("a") as profile:
        profile.write("default-resources:\n  slurm_extra: \"'--exclusive'\"\n")
    own = ("run_scip:slurm_extra='--nice=5'", "choose_k_points:slurm_extra='--hint=multithread'")
    output = project.run("cross_check", "-n", "--profile", "slurm", "--set-resources", *own)
    extra = dict(re.findall(r"rule (\w+):\n(?: .*\n)*? +resources:.*slurm_extra=([^,\n]*)", output))
    assert extra["make_instances"] == "--exclusive"
    assert extra["time_method"] == "--exclusive --hint=nomultithread"
    assert extra["run_scip"] == "--nice=5 --hint=nomultithread"
    assert extra["choose_k_points"] == "--hint=multithread"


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

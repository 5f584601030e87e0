import os
import re
import shutil
import subprocess
import sys

import front_methods
import pytest
from one_node import one_node_cluster
from project import Project

pytestmark = pytest.mark.slurm

# The shipped profile, polling faster than is polite on a shared cluster.
PROFILE = ("--profile", "slurm", "--slurm-init-seconds-before-status-checks", "2")
PROFILE += ("--seconds-between-status-checks", "2")

REFUSING_ONCE = """#!/bin/sh
echo "$@" >> "{calls}"
mkdir "{calls}.refused" 2> /dev/null || exec "{sbatch}" "$@"
echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2
exit 1
"""


@pytest.fixture(scope="module", autouse=True)
def cluster():
    if os.geteuid() != 0 or not all(map(shutil.which, ("slurmctld", "slurmd", "munged"))):
        pytest.fail("This test needs root, and the packages slurm-wlm and munge.", pytrace=False)
    with one_node_cluster() as variables, pytest.MonkeyPatch.context() as patch:
        for name, value in variables.items():
            patch.setenv(name, value)
        yield


def jobs(rule):
    """The state and the memory of each job of a rule that Slurm has seen."""
    command = ["squeue", "--noheader", "--states=all", "--sort=i", "--format=%k|%T|%m"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    return [tuple(line.split("|")[1:]) for line in lines if line.startswith(f"rule_{rule}")]


def test_the_smoke_preset_gives_the_values_of_a_local_run(tmp_path):
    local, on_slurm = Project.fresh(tmp_path / "local"), Project.fresh(tmp_path / "on slurm")
    local.run("cross_check")
    on_slurm.run(*PROFILE)
    assert on_slurm.values() == local.values()
    timed = list((on_slurm.folder / "results/smoke/timed").rglob("*.json"))
    assert [state for state, _ in jobs("time_method")] == ["COMPLETED"] * len(timed)
    assert jobs("run_scip") and not jobs("cross_check")


def test_a_users_slurm_extra_reaches_a_timed_job_after_a_submit_limit(tmp_path, monkeypatch):
    # Limits need an accounting database, so this sbatch refuses the first job as Slurm would.
    sbatch, calls = tmp_path / "bin/sbatch", tmp_path / "bin/calls"
    sbatch.parent.mkdir()
    sbatch.write_text(REFUSING_ONCE.format(calls=calls, sbatch=shutil.which("sbatch")))
    sbatch.chmod(0o755)
    monkeypatch.setenv("PATH", f"{sbatch.parent}:{os.environ['PATH']}")

    project = Project.fresh(tmp_path / "project")
    project.only({"name": "tiny", "type": "square", "n": 4, "instances": 1})
    project.run("reference_points")
    output = project.run("timed_runs", *PROFILE, "--default-resources", "slurm_extra='--nice=77'")

    ((state, _),) = jobs("time_method_wildcards_tiny")
    assert state == "COMPLETED"
    command = ["squeue", "--noheader", "--states=all", "--format=%k|%y|%J"]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    (job,) = (line for line in listing.splitlines() if "time_method_wildcards_tiny" in line)
    assert job.split("|")[1:] == ["77", "1"]  # their nice value, and our one thread a core

    refused, accepted = re.findall(r"-t \d+ --mem \d+", calls.read_text())
    assert refused == accepted
    assert "QOSMaxSubmitJobPerUserLimit" in output and "Trying to restart" not in output


def test_a_job_out_of_memory_is_retried_with_more(tmp_path):
    project = Project.fresh(tmp_path)
    # A job that needs more than the first guess, for long enough that Slurm notices.
    with (tmp_path / "src/hvgraph/study/instances/generators.py").open("a") as source:
        source.write("\nimport time\nBALLAST = b'x' * 1_500_000_000\ntime.sleep(3)\n")
    project.only({"name": "hungry", "type": "square", "n": 4})
    project.run("results/smoke/instances/hungry/0-2.npz", *PROFILE, own_source=True)
    (first, little), (last, more) = jobs("make_instances_wildcards_hungry")
    assert (first, last) in (("FAILED", "COMPLETED"), ("OUT_OF_MEMORY", "COMPLETED"))
    assert int(more.removesuffix("M")) > 2 * int(little.removesuffix("M"))


def test_a_new_study_runs_its_own_methods(tmp_path):
    hvgraph, study = [sys.executable, "-m", "hvgraph"], tmp_path / "my paper"
    subprocess.run([*hvgraph, "new", study], check=True)
    command = [*hvgraph, "reproduce", "--configfile", "study.yaml", *PROFILE]
    subprocess.run(command, cwd=study, check=True)
    assert {state for state, _ in jobs("time_method_wildcards_towns")} == {"COMPLETED"}
    statuses = {(row["method"], row["status"]) for row in Project(study).rows("runs.csv", "study")}
    assert {("mine", "optimal"), ("theirs", "feasible")} <= statuses
    page = (study / "results/study/report.html").read_text()
    assert "mine" in page and "theirs" in page


def test_front_methods_are_judged_and_stopped(tmp_path):
    assert 'id="quality-paths"' in front_methods.run_study(Project.fresh(tmp_path), *PROFILE)
    assert [state for state, _ in jobs("time_method_wildcards_fronts")] == ["COMPLETED"]

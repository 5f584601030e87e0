import os
import re
import shutil
import subprocess
import sys
import threading
import time
from contextlib import contextmanager

import front_methods
import pytest
from project import Project

pytestmark = pytest.mark.slurm

# Faster than is polite on a shared cluster.
POLLS = ("--slurm-init-seconds-before-status-checks", "1", "--seconds-between-status-checks", "1")
PROFILE = ("--profile", "slurm", *POLLS)
NO_PROFILE = ("--executor", "slurm", "--jobs", "2", *POLLS)
ONE_JOB = "results/smoke/instances/tiny/0-0.npz"

# Accounting needs a database. These answer as Slurm 22.05 does with one.
WITH_ACCOUNTING = {
    "scontrol": """{scontrol} "$@" | sed 's|_storage/none|_storage/slurmdbd|'""",
    "sacct": """
        while [ "$1" != --name ]; do [ $# = 0 ] && exit 1; shift; done
        squeue -h -t all -o '%i|%T' -n "$2" | sed "s/CANCELLED/& by $(id -u)/"
    """,
}


def slurm(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


def jobs(rule, fields="%T|%m"):
    """The state and the memory, or other fields, of each job of a rule that Slurm has seen."""
    lines = slurm("squeue", "--all", "--noheader", "--states=all", "--sort=i", f"-o%k|{fields}")
    return [tuple(line.split("|")[1:]) for line in lines if line.startswith(f"rule_{rule}")]


def queued(states="PENDING,RUNNING,COMPLETING"):
    """The ids of the workflow's jobs that are in the queue."""
    lines = slurm("squeue", "--all", "--noheader", f"--states={states}", "-o%i|%k")
    return [line.partition("|")[0] for line in lines if "|rule_" in line]


def until(condition):
    deadline = time.monotonic() + 120
    while not (answer := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return answer


@contextmanager
def node_taken():
    """Fill the node, and so preempt what runs there and keep the rest waiting."""
    options = ("--parsable", "--partition=urgent", "--exclusive", "--output=/dev/null")
    (job,) = slurm("sbatch", *options, "--chdir=/", "--wrap=sleep 600")
    yield
    slurm("scancel", job)


@contextmanager
def running(project, *arguments):
    """Start Snakemake. A run that hangs is killed, and what it said is shown if the test fails."""
    with project.start(*arguments) as process:
        timer = threading.Timer(150, process.kill)
        timer.start()
        try:
            yield process
        finally:
            timer.cancel()
            process.kill()
            print(process.stdout.read())


def line_with(words, process):
    for line in process.stdout:
        print(line, end="")
        if words in line:
            return line
    pytest.fail(f"Snakemake ended without saying {words!r}.")


@pytest.fixture
def project(folder):
    project = Project.fresh(folder)
    project.only({"name": "tiny", "type": "square", "n": 4, "instances": 1})
    return project


def test_the_smoke_preset_gives_the_values_of_a_local_run(folder):
    local, on_slurm = Project.fresh(folder / "local"), Project.fresh(folder / "on slurm")
    local.run("cross_check")
    on_slurm.run(*PROFILE)
    assert on_slurm.values() == local.values()
    timed = list((on_slurm.folder / "results/smoke/timed").rglob("*.json"))
    assert jobs("time_method", "%T|%u") == [("COMPLETED", "nobody")] * len(timed)
    assert jobs("run_scip") and not jobs("cross_check")


@pytest.mark.parametrize(
    ("option", "nice", "threads"),
    [
        ("--nice=77", "77", "1"),
        ("--hint=multithread", "0", "*"),
        ("--threads-per-core=2", "0", "2"),
    ],
)
def test_a_timed_job_gets_the_users_options_and_else_a_whole_core(project, option, nice, threads):
    project.run("reference_points")
    extra = ("--default-resources", f"slurm_extra='{option}'")
    with node_taken(), running(project, "timed_runs", *PROFILE, *extra):
        (job,) = until(queued)
        assert jobs("time_method", "%i|%y|%J")[-1] == (job, nice, threads)
        slurm("scancel", job)


def test_a_job_in_a_hidden_partition_is_seen_to_end(project):
    with running(
        project, ONE_JOB, *PROFILE, "--default-resources", "slurm_partition=hidden"
    ) as run:
        (job,) = until(queued)
        assert job not in slurm("squeue", "--noheader", "--states=all", "-o%i")
        assert run.wait() == 0


def test_a_preempted_job_is_named_and_can_be_requeued(project):
    with running(project, ONE_JOB, *PROFILE) as run:
        (job,) = until(lambda: queued("RUNNING"))
        with node_taken():
            advice = line_with(f"Slurm job {job} was PREEMPTED", run)
        slurm(*re.search("`(.*)`", advice)[1].split())
        until(lambda: queued("PENDING"))
        slurm("scontrol", "update", f"JobId={job}", "StartTime=now")  # and not in two minutes
        assert run.wait() == 0


def test_a_job_cancelled_under_sacct_is_named(project, folder, monkeypatch):
    (folder / "bin").mkdir()
    for name, script in WITH_ACCOUNTING.items():
        text = script.format(scontrol=shutil.which("scontrol"))
        (folder / "bin" / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / "bin" / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder / 'bin'}:{os.environ['PATH']}")
    with node_taken(), running(project, ONE_JOB, *NO_PROFILE) as run:
        (job,) = until(queued)
        slurm("scancel", job)
        advice = line_with(f"Slurm job {job} was CANCELLED by {os.getuid()}", run)
        assert "start Snakemake anew" in advice and "Ctrl-C" not in advice


def test_without_accounting_a_run_is_refused_with_a_flag_that_cures_it(project):
    refusal = project.run(ONE_JOB, *NO_PROFILE, fails=True)
    cure = re.search("Without accounting, .* Add (.*)", refusal)[1].split()
    assert not queued()
    with running(project, ONE_JOB, *NO_PROFILE, *cure) as run:
        assert run.wait() == 0


def test_the_heartbeat_finds_the_jobs_without_our_profile(project):
    options = (*NO_PROFILE, "--slurm-status-command", "squeue")
    with node_taken(), running(project, ONE_JOB, *options) as run:
        assert re.search(r"Slurm: 1 pending \(.+\)\.$", line_with("Slurm: ", run))


def killed_with_jobs_queued(project, count, *options):
    """Leave jobs behind, and return what the same command then says."""
    project.overlay["paths"]["sets"][0]["scip"] = {"ilp": 1, "conic": 1}
    project.run("timed_runs")
    with running(project, "cross_check", *PROFILE, *options):
        until(lambda: len(queued()) == count)
    project.run("--unlock")
    return project.run("cross_check", *PROFILE, *options, fails=True)


def test_a_resume_after_a_kill_names_the_scancel_for_the_jobs_left(project):
    with node_taken():
        said = killed_with_jobs_queued(project, 2, "--default-resources", "slurm_partition=hidden")
        scancel = re.search(r"scancel --name=\S+", said)[0]
        assert scancel in project.run("cross_check", fails=True)
        assert len(queued()) == 2
        slurm(*scancel.split())
        assert not queued()
    project.run("cross_check")


def test_after_a_kill_and_a_resume_a_new_cutoff_reruns_no_optimal_run(project):
    before = len(jobs("run_scip"))
    with node_taken():
        assert "Wait for them" in killed_with_jobs_queued(project, 1, "--jobs", "1")
    until(lambda: not queued())
    assert jobs("run_scip", "%T")[before:] == [("COMPLETED",)]
    project.run("cross_check", *PROFILE)
    rows = project.rows("runs.csv")
    assert [row["status"] for row in rows] == ["optimal"] * 3

    project.overlay["scip"] = {"cutoff": 120}
    project.run("cross_check", *PROFILE)
    assert [state for state, _ in jobs("run_scip")[before:]] == ["COMPLETED"] * 2
    assert [row["seconds"] for row in project.rows("runs.csv")] == [row["seconds"] for row in rows]


def test_a_job_out_of_memory_is_retried_with_more(folder):
    project = Project.fresh(folder)
    # A job that needs more than the first guess, for long enough that Slurm notices.
    with (folder / "src/hvgraph/study/instances/generators.py").open("a") as source:
        source.write("\nimport time\nBALLAST = b'x' * 1_500_000_000\ntime.sleep(3)\n")
    project.only({"name": "hungry", "type": "square", "n": 4})
    project.run("results/smoke/instances/hungry/0-2.npz", *PROFILE, own_source=True)
    (first, little), (last, more) = jobs("make_instances_wildcards_hungry")
    assert (first, last) in (("FAILED", "COMPLETED"), ("OUT_OF_MEMORY", "COMPLETED"))
    assert int(more.removesuffix("M")) > 2 * int(little.removesuffix("M"))


def test_a_new_study_runs_its_own_methods(folder):
    hvgraph, study = [sys.executable, "-m", "hvgraph"], folder / "my paper"
    subprocess.run([*hvgraph, "new", study], check=True)
    command = [*hvgraph, "reproduce", "--configfile", "study.yaml", *PROFILE]
    subprocess.run(command, cwd=study, check=True)
    assert {state for state, _ in jobs("time_method_wildcards_towns")} == {"COMPLETED"}
    statuses = {(row["method"], row["status"]) for row in Project(study).rows("runs.csv", "study")}
    assert {("mine", "optimal"), ("theirs", "feasible")} <= statuses
    page = (study / "results/study/report.html").read_text()
    assert "mine" in page and "theirs" in page


def test_front_methods_are_judged_and_stopped(folder):
    assert 'id="quality-paths"' in front_methods.run_study(Project.fresh(folder), *PROFILE)
    assert [state for state, _ in jobs("time_method_wildcards_fronts")] == ["COMPLETED"]

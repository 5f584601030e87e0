"""The answers here have the shape of those of Slurm 22.05 with slurmdbd."""

import os
import shutil
import subprocess
from types import SimpleNamespace

import pytest

from hvgraph.errors import InputError
from hvgraph.study.running import slurm

RUN = slurm.Submission("hvgraph_1", "squeue", 10, 200, None, None, None)
CONFIG = """Configuration data as of 2026-12-24T22:38:01
AccountingStorageEnforce = {enforce}
AccountingStorageType   = accounting_storage/{storage}
ClusterName             = here
MinJobAge               = {age} sec

Slurmctld(primary) at vm is UP
"""
PARTITIONS = """PartitionName=debug AllowQos=ALL Default=YES QoS=N/A TRES=cpu=4,mem=8000M
PartitionName=urgent AllowQos=ALL Default=NO QoS=part TRES=cpu=4,mem=8000M
PartitionName=hidden AllowQos=ALL Default=NO QoS=N/A TRES=cpu=4,mem=8000M
"""
ASSOCIATIONS = """|||here|other|lab
hidden|2||here|lab|lab
|5||here|lab|lab
|1||elsewhere|lab|lab
||short|here|brief|lab
"""
QOS = "normal||\nshort||7\npart||3\nover|DenyOnLimit,OverPartQOS|6\n"


@pytest.fixture
def answers(monkeypatch):
    """What Slurm says to a command that holds these words. Any other command fails."""
    answers = {"show partition": PARTITIONS, "show user": ASSOCIATIONS, "show qos": QOS}

    def answer(command, **_):
        for words, text in answers.items():
            if words in " ".join(command):
                return text
        raise subprocess.CalledProcessError(1, command)

    monkeypatch.setattr(subprocess, "check_output", answer)
    monkeypatch.setattr(shutil, "which", lambda name: name)
    monkeypatch.setattr(os, "environ", {"USER": "ada"})
    return answers


@pytest.fixture
def start(answers, tmp_path, monkeypatch):
    """Start to watch a run, and return the status command that is watched and the warnings."""

    def start(age=300, storage="none", enforce="none", **changes):
        answers["show config"] = CONFIG.format(age=age, storage=storage, enforce=enforce)
        commands, warnings = [], []

        def thread(target, args, daemon):
            return SimpleNamespace(start=lambda: commands.append(args[1]))

        monkeypatch.setattr(slurm, "threading", SimpleNamespace(Thread=thread))
        slurm.watch(tmp_path / "results", RUN._replace(**changes), warnings.append)
        return *commands, warnings

    return start


@pytest.mark.parametrize(
    ("age", "storage", "asked", "used"),
    [
        (300, "none", "squeue", "squeue"),
        (300, "slurmdbd", "squeue", "squeue"),
        (60, "slurmdbd", "sacct", "sacct"),
        (29, "slurmdbd", "squeue", "sacct"),
        (0, "slurmdbd", "squeue", "sacct"),
    ],
)
def test_the_status_command_is_the_one_that_the_plugin_will_use(start, age, storage, asked, used):
    assert start(age, storage, status_command=asked) == (used, [])


@pytest.mark.parametrize(
    ("age", "storage", "asked", "cure"),
    [
        (300, "none", "sacct", "Add --slurm-status-command squeue$"),
        (29, "none", "squeue", "--slurm-init-seconds-before-status-checks 9$"),
        (0, "none", "squeue", "Ask for a MinJobAge of 240 s"),
        (30, "slurmdbd", "squeue", "Add --slurm-status-command sacct$"),
    ],
)
def test_a_run_that_could_hang_is_refused_with_its_cure(start, tmp_path, age, storage, asked, cure):
    with pytest.raises(InputError, match=cure):
        start(age, storage, status_command=asked)
    assert not (tmp_path / "results").exists()


def test_a_short_job_age_without_a_cure_is_a_warning(start):
    _, (warning,) = start(60)
    assert "MinJobAge is 60 s" in warning


def test_without_sacct_the_plugin_stays_with_squeue(start, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    assert start(0, status_command="sacct") == ("squeue", [])


def test_a_machine_without_slurm_is_refused(answers, tmp_path):
    with pytest.raises(InputError, match="login node"):
        slurm.watch(tmp_path, RUN, print)


def test_the_users_own_hint_stays(start):
    os.environ["SBATCH_HINT"] = "compute_bound"
    start()
    assert (os.environ["SBATCH_HINT"], os.environ["SQUEUE_ALL"]) == ("compute_bound", "1")


@pytest.mark.parametrize(
    ("job", "limit"),
    [
        ({}, 5),
        ({"partition": "hidden"}, 2),
        ({"partition": "urgent"}, 3),
        ({"qos": "short"}, 7),
        ({"account": "brief"}, 7),
        ({"qos": "short", "partition": "urgent"}, 3),
        ({"qos": "over", "partition": "urgent"}, 6),
    ],
)
def test_more_jobs_than_the_submit_limit_are_refused(start, job, limit):
    cluster = (300, "slurmdbd", "associations,limits,qos")
    assert start(*cluster, at_once=limit, **job) == ("squeue", [])
    with pytest.raises(InputError, match=f"Add --jobs {limit}$"):
        start(*cluster, at_once=limit + 1, **job)


def test_a_limit_that_is_not_sure_refuses_nothing(start, answers):
    assert start(300, "slurmdbd", "associations") == ("squeue", [])
    for job in ({"account": "other"}, {"account": "unknown"}, {"partition": "debug,urgent"}):
        assert start(300, "slurmdbd", "limits", **job) == ("squeue", [])
    del answers["show user"], answers["show qos"]
    assert start(300, "slurmdbd", "limits") == ("squeue", [])


def test_an_earlier_runs_jobs_are_in_the_way_of_its_own_folder_alone(start, answers, tmp_path):
    results = tmp_path / "results"
    answers["-n hvgraph_1"] = "7|RUNNING\n8|PENDING\n"
    slurm.refuse_earlier_jobs(results)
    start()
    with pytest.raises(InputError, match=r"has 2 of .* scancel --name=hvgraph_1$"):
        slurm.refuse_earlier_jobs(results)
    slurm.refuse_earlier_jobs(shutil.copytree(results, tmp_path / "copy"))
    answers["-n hvgraph_1"] = ""
    slurm.refuse_earlier_jobs(results)
    del answers["-n hvgraph_1"]
    slurm.refuse_earlier_jobs(results)


def heard(monkeypatch, command, run=RUN):
    """What the heartbeat says in ten minutes, and at which second."""
    sleeps, said = [], []

    def sleep(seconds):
        sleeps.append(seconds)
        if sum(sleeps) > 600:
            raise TimeoutError

    monkeypatch.setattr(slurm, "time", SimpleNamespace(sleep=sleep))
    with pytest.raises(TimeoutError):
        slurm.heartbeat(run, command, lambda line: said.append((sum(sleeps), line)))
    return said


@pytest.mark.parametrize("poll_seconds", [10, 40])
@pytest.mark.parametrize(
    ("queue", "line"),
    [
        ("RUNNING|None\n" + "PENDING|Priority\n" * 2, "Slurm: 2 pending (Priority), 1 running."),
        ("", "Slurm: no job is left. If Snakemake does not go on, press Ctrl-C and run it again."),
        (None, "Slurm does not answer. Still waiting."),
    ],
)
def test_the_queue_is_summed_up_every_five_minutes(answers, monkeypatch, poll_seconds, queue, line):
    if queue is not None:
        answers["%T|%r --name hvgraph_1"] = f"STATE|REASON\n{queue}"
    run = RUN._replace(poll_seconds=poll_seconds)
    assert heard(monkeypatch, "squeue", run) == [(300, line), (600, line)]


@pytest.mark.parametrize(
    ("command", "state"),
    [("squeue", "PREEMPTED"), ("sacct", "PREEMPTED"), ("sacct", "CANCELLED by 1000")],
)
def test_a_job_that_the_plugin_waits_for_in_vain_is_named_once(
    answers, monkeypatch, command, state
):
    answers["%T|%r"] = "STATE|REASON\nRUNNING|None\n"
    answers[command] = f"6|CANCELLED\n7|{state}\n8|RUNNING\n"
    (second, line), *later = heard(monkeypatch, command)
    assert second == 30 and line.startswith(f"Slurm job 7 was {state},") and "Ctrl-C" not in line
    assert [line for _, line in later] == ["Slurm: 1 running."] * 2

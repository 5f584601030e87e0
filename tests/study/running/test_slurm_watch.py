from types import SimpleNamespace

import pytest

from hvgraph.errors import InputError
from hvgraph.study.running import slurm
from hvgraph.study.running.slurm import queue_summary, status_command


def cluster(age, accounting):
    return f"AccountingStorageType   = accounting_storage/{accounting}\nMinJobAge = {age} sec\n"


@pytest.mark.parametrize(
    ("age", "accounting", "command", "warned"),
    [
        (0, "none", "squeue", False),
        (300, "none", "squeue", False),
        (300, "slurmdbd", "squeue", False),
        (60, "slurmdbd", "sacct", False),
        (60, "none", "squeue", True),
    ],
)
def test_the_status_command_suits_the_cluster(age, accounting, command, warned):
    warnings = []
    assert status_command(cluster(age, accounting), 10, warnings.append) == command
    assert bool(warnings) == warned


def test_a_cluster_on_which_it_would_hang_is_refused():
    with pytest.raises(InputError, match="MinJobAge is 5 s"):
        status_command(cluster(5, "none"), 10, print)


def test_the_heartbeat_says_why_jobs_wait():
    ours = "hvgraph_1|PENDING|PartitionTimeLimit\n" * 2 + "hvgraph_1|RUNNING|None\n"
    assert queue_summary(ours + "other|RUNNING|None") == (
        "Slurm: 2 pending (PartitionTimeLimit), 1 running."
    )
    assert "run it again" in queue_summary("other|RUNNING|None")
    assert "does not answer" in queue_summary(None)


@pytest.fixture
def plugin(monkeypatch):
    """The real plugin, on a cluster that has no accounting and never drops a job."""
    plugin = pytest.importorskip(slurm.PLUGIN)
    monkeypatch.setattr(slurm, "_ask", lambda *_: cluster(0, "none"))
    monkeypatch.setattr(slurm, "_HEARTBEAT_SECONDS", 10**6)
    monkeypatch.setattr(plugin, "get_min_job_age", lambda: 0)
    return plugin


def on_slurm(plugin):
    return SimpleNamespace(executor_settings=plugin.ExecutorSettings(status_command="squeue"))


def test_where_jobs_are_never_dropped_the_executor_stays_with_squeue(plugin):
    workflow, said = on_slurm(plugin), []
    assert slurm.watch(workflow, said.append) and not said
    assert workflow.executor_settings.status_command == "squeue"
    assert plugin.get_min_job_age() > 3600


def test_a_run_goes_on_without_the_executors_private_parts(plugin, monkeypatch):
    said = []
    assert not slurm.watch(SimpleNamespace(executor_settings=None), said.append) and not said
    assert not slurm.watch(SimpleNamespace(), said.append)
    monkeypatch.delattr(plugin, "get_min_job_age")
    assert slurm.watch(on_slurm(plugin), said.append)
    assert ["may be missed" in each for each in said] == [True, True]

import pytest

from hvgraph.errors import InputError
from hvgraph.study.running.slurm import queue_summary, status_command


def cluster(age, accounting):
    return f"AccountingStorageType   = accounting_storage/{accounting}\nMinJobAge = {age} sec\n"


@pytest.mark.parametrize(
    ("age", "accounting", "command", "warned"),
    [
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

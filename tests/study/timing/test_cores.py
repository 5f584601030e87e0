import errno
import os
import signal
import subprocess
import sys

import pytest

from hvgraph.study.timing import cores

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets us choose a core")


@pytest.fixture(autouse=True)
def chosen(monkeypatch, tmp_path):
    """The CPUs chosen on a machine of two cores with two threads each, where waiting raises."""
    chosen = []
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(os, "cpu_count", lambda: 4)
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 1, 2, 3})
    monkeypatch.setattr(os, "sched_setaffinity", lambda pid, cpus: chosen.append(cpus))
    monkeypatch.setattr(cores, "_physical_core", lambda cpu: str(cpu // 2))

    def would_wait(seconds):
        raise RuntimeError("waits")

    monkeypatch.setattr("time.sleep", would_wait)
    return chosen


def waits():
    try:
        with cores.own_core():
            return False
    except RuntimeError:
        return True


def test_jobs_never_share_a_physical_core(chosen):
    with cores.own_core(), cores.own_core():
        assert sorted(chosen, key=min) == [{0}, {2}]
        assert waits()
    with cores.own_core():
        assert len(chosen[-1]) == 1


def test_nodes_that_share_a_folder_do_not_wait_for_each_other(monkeypatch):
    with cores.own_core(), cores.own_core():
        monkeypatch.setattr("socket.gethostname", lambda: "another-node")
        assert not waits()


@pytest.mark.parametrize(("cpus", "is_bound"), [(4, False), (64, True)])
def test_cores_that_slurm_binds_a_job_to_are_its_own(monkeypatch, cpus, is_bound):
    monkeypatch.setattr(os, "cpu_count", lambda: cpus)
    monkeypatch.setenv("SLURM_JOB_ID", "1")
    with cores.own_core(), cores.own_core():
        assert waits()
        monkeypatch.setenv("SLURM_JOB_ID", "2")
        assert waits() != is_bound


@pytest.mark.parametrize("call", ["fcntl.flock", "pathlib.Path.mkdir"])
def test_a_job_goes_on_without_locks_and_says_so(monkeypatch, capsys, chosen, call):
    def unsupported(*arguments, **options):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr(call, unsupported)
    assert not waits() and not chosen
    assert "Cannot reserve a core" in capsys.readouterr().out


def test_a_suspended_job_gives_up_its_core(tmp_path, capsys):
    with cores.own_core(), cores.own_core(), subprocess.Popen(["sleep", "60"]) as holder:
        try:
            next(tmp_path.glob("*/*")).write_text(str(holder.pid))
            assert waits()
            holder.send_signal(signal.SIGSTOP)
            os.waitpid(holder.pid, os.WUNTRACED)
            with cores.own_core():
                assert waits()
        finally:
            holder.kill()
    assert "suspended" in capsys.readouterr().out

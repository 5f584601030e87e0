import os
import sys

import pytest

from hvgraph.study.running import cores


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets a process choose its core")
def test_jobs_never_share_a_physical_core(monkeypatch, tmp_path):
    chosen = []
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 1, 2, 3})
    monkeypatch.setattr(os, "sched_setaffinity", lambda pid, cpus: chosen.append(cpus))
    monkeypatch.setattr(cores, "_physical_core", lambda cpu: str(cpu // 2))

    def would_wait(seconds):
        raise TimeoutError

    monkeypatch.setattr("time.sleep", would_wait)
    with cores.own_core(), cores.own_core():
        assert sorted(chosen, key=min) == [{0}, {2}]
        with pytest.raises(TimeoutError), cores.own_core():
            pass
    with cores.own_core():
        assert len(chosen[-1]) == 1

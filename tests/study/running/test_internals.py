import logging
from types import SimpleNamespace

from snakemake.scheduling.job_scheduler import JobScheduler

from hvgraph.study.running import internals


def test_the_scheduler_has_one_timer_at_a_time(monkeypatch):
    assert hasattr(JobScheduler, "_schedule_reevalutation")
    timers, said = [], []
    scheduler = SimpleNamespace(_schedule_reevalutation=lambda _: timers.append(now))
    monkeypatch.setattr(internals, "time", SimpleNamespace(monotonic=lambda: now))
    internals._keep_one_timer(SimpleNamespace(scheduler=scheduler), said.append)
    for now in (5, 5.1, 5.9, 6, 6.5, 9):  # noqa: B007
        scheduler._schedule_reevalutation(1)
    assert (timers, said) == ([5, 6, 9], [])


def test_a_scheduler_that_has_changed_is_left_alone():
    said, scheduler = [], SimpleNamespace()
    internals._keep_one_timer(SimpleNamespace(scheduler=scheduler), said.append)
    assert not vars(scheduler) and "may keep a core busy" in said[0]


def test_a_run_goes_on_without_the_workflows_private_parts(caplog):
    said, changed, log = [], SimpleNamespace(), logging.getLogger(__name__)
    assert internals.forced(changed, said.append) == [] and "Snakemake has changed" in said[0]
    internals.once_planned(changed, log, "study", said.clear)
    log.warning("Job stats", extra={"event": "run_info"})
    assert said and "Slurm is not watched" in caplog.text

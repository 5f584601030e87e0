from types import SimpleNamespace

import pytest

from hvgraph.study.running.submission import (
    WaitingRoom,
    ask_for_whole_cores,
    submit_limit,
    wait_out_limits,
    with_whole_core,
)

POLICY = (
    "sbatch: error: Batch job submission failed: Job violates accounting/QOS policy "
    "(job submit limit, user's size and/or time limits)"
)


def refusal(reason):
    said = f"sbatch: error: {reason}\n{POLICY}" if reason else POLICY
    return f"SLURM sbatch failed. The error message was '{said}'.\n sbatch call:\n -p MaxMemory"


@pytest.mark.parametrize("own", ["--hint=multithread", "--nice=1 --threads-per-core 2", "-B 1:1:1"])
def test_our_hint_gives_way_to_the_users(own):
    assert with_whole_core(own) == own


def test_our_hint_joins_other_options():
    assert with_whole_core(None) == "--hint=nomultithread"
    assert with_whole_core("--mail-user=A-B") == "--mail-user=A-B --hint=nomultithread"


def test_only_limits_that_lift_are_waited_for():
    for limit in ("QOSMaxSubmitJobPerUserLimit", "AssocGrpSubmitJobsLimit"):
        assert submit_limit(refusal(limit)) == limit
    assert submit_limit(refusal(None)) == "job submit limit"
    assert submit_limit(refusal("QOSMaxWallDurationPerJobLimit")) is None
    assert submit_limit("SLURM-job '7' failed, SLURM status is: 'TIMEOUT'.") is None


class Executor:
    def __init__(self):
        self.room, self.calls, self.submitted, self.failed = 0, 0, [], []

    def run_job(self, job):
        self.calls += 1
        if len(self.submitted) < self.room:
            self.submitted.append(job)
        else:
            self.report_job_error(SimpleNamespace(job=job), refusal("AssocMaxSubmitJobLimit"))

    def report_job_error(self, job_info, msg=None, **details):
        self.failed.append(job_info.job)

    def cancel(self):
        self.submitted.clear()


def test_jobs_wait_for_room_and_lose_no_attempt():
    executor, said = Executor(), []
    room = WaitingRoom(executor, said.append)
    for job in "abcde":
        executor.run_job(job)
    executor.room = 2
    room.resubmit()
    assert (executor.submitted, executor.failed, executor.calls) == (["a", "b"], [], 5 + 3)
    assert len(said) == 1 and "`jobs`" in said[0]

    executor.report_job_error(SimpleNamespace(job="a"), msg="TIMEOUT", aux_logs=[])
    assert executor.failed == ["a"]
    executor.cancel()
    room.resubmit()
    assert executor.submitted == []


def test_an_executor_that_has_changed_is_left_as_it_is(monkeypatch):
    monkeypatch.delattr(Executor, "cancel")
    executor, said = Executor(), []
    for scheduler in (SimpleNamespace(), SimpleNamespace(_executor=executor)):
        wait_out_limits(SimpleNamespace(scheduler=scheduler), said.append)
    executor.run_job("a")
    assert executor.failed == ["a"]
    assert ["loses a retry" in each for each in said] == [True, True]


def test_resources_that_have_changed_cost_only_a_warning():
    resources, said = {"slurm_extra": "--nice"}, []
    workflow = SimpleNamespace(get_rule=lambda _: SimpleNamespace(resources=resources))
    ask_for_whole_cores(workflow, ["a", "b"], said.append)
    assert resources == {"slurm_extra": "--nice"}
    assert len(said) == 1 and "--hint=nomultithread" in said[0]

    resources["slurm_extra"] = SimpleNamespace(evaluate=lambda: "of another signature")
    ask_for_whole_cores(workflow, ["a"], said.append)
    for attempt in (1, 2):
        assert resources["slurm_extra"]({}, [], attempt, 1) == "--hint=nomultithread"
    assert len(said) == 2 and "without your `slurm_extra`" in said[1]

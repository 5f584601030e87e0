"""Submitting to Slurm: the options of timed jobs, and waiting out a limit on submitted jobs."""

import re
import threading
from collections import deque
from collections.abc import Iterable
from functools import cache
from itertools import count
from typing import Any

from hvgraph.study.running.internals import Say, private_part

# The other hardware threads of the job's core stay idle.
_WHOLE_CORE = "--hint=nomultithread"
# sbatch takes only one of these.
_ABOUT_THREADS = re.compile(
    r"(^|[\s'\"])(--hint|--threads-per-core|--ntasks-per-core|--extra-node-info|-B)"
)
_RESUBMIT_SECONDS = 30
_ROUNDS_BETWEEN_REMINDERS = 10


def with_whole_core(slurm_extra: str | None) -> str:
    """The user's options for sbatch, and our hint unless they have chosen for themselves."""
    own = slurm_extra or ""
    return own if _ABOUT_THREADS.search(own) else f"{own} {_WHOLE_CORE}".strip()


def ask_for_whole_cores(workflow: Any, rules: Iterable[str], warn: Say) -> None:
    """Add to the user's `slurm_extra`. A rule's own would replace it, or be replaced by it."""
    warn_once: Say = cache(warn)
    with private_part(f"On Slurm, add {_WHOLE_CORE} to `slurm_extra` yourself.", warn):
        for rule in rules:
            _add_whole_core(workflow.get_rule(rule).resources, warn_once)


def _add_whole_core(resources: Any, warn: Say) -> None:
    evaluate = resources.get("slurm_extra").evaluate

    # Snakemake passes the arguments that it finds named here.
    def slurm_extra(
        wildcards: Any,
        input: Any,
        attempt: int,
        threads: int,
        rulename: str | None = None,
        async_run: Any = None,
    ) -> str:
        job = {"input": input, "attempt": attempt, "threads": threads, "rulename": rulename}
        with private_part("Timed jobs go without your `slurm_extra`.", warn):
            return with_whole_core(evaluate(wildcards, **job, async_run=async_run).value)
        return _WHOLE_CORE

    resources["slurm_extra"] = slurm_extra


def wait_out_limits(workflow: Any, say: Say) -> None:
    with private_part("A job that meets a submit limit loses a retry: keep `jobs` under it.", say):
        WaitingRoom(workflow.scheduler._executor, say).open()


def submit_limit(failure: str) -> str | None:
    """The limit that made sbatch refuse a job, if it is one that lifts as other jobs end."""
    if "sbatch failed" not in failure:
        return None
    said = failure.partition("sbatch call:")[0]
    # Slurm's sentence is the same for a job that is too large, but the name before it differs.
    if named := re.search(r"\b(QOS|Assoc|Max)[A-Z]\w+", said):
        return named[0] if "Submit" in named[0] else None
    unnamed = re.search("job submit limit|Resource temporarily unavailable", said)
    return unnamed[0] if unnamed else None


class WaitingRoom:
    """Holds the jobs that meet a submit limit, which Snakemake would count as failed attempts."""

    def __init__(self, executor: Any, say: Say) -> None:
        self._submit, self._say = executor.run_job, say
        self._jobs: deque[Any] = deque()
        self._limit: str | None = None
        self._refused, self._closed = threading.Event(), threading.Event()
        # All is read before anything is replaced, so an executor that differs is left as it is.
        self._report_error, self._cancel = executor.report_job_error, executor.cancel
        executor.report_job_error, executor.cancel = self._hold, self._close

    def open(self) -> None:
        threading.Thread(target=self._keep_submitting, daemon=True).start()

    def resubmit(self) -> None:
        """Submit waiting jobs until Slurm refuses one."""
        self._refused.clear()
        while self._jobs and not self._refused.is_set() and not self._closed.is_set():
            self._submit(self._jobs.popleft())

    def _hold(self, job_info: Any, msg: str | None = None, **details: Any) -> None:
        limit = submit_limit(msg or "")
        if limit is None:
            self._report_error(job_info, msg=msg, **details)
            return
        self._refused.set()
        self._jobs.append(job_info.job)
        if limit != self._limit:
            self._limit = limit
            self._say(
                f"Slurm takes no more jobs for now ({limit}). The rest wait, and lose no retry. "
                "To stay under the limit, lower `jobs` in the profile or pass --jobs."
            )

    def _keep_submitting(self) -> None:
        rounds = count(1)
        while not self._closed.wait(_RESUBMIT_SECONDS):
            self.resubmit()
            if self._jobs and next(rounds) % _ROUNDS_BETWEEN_REMINDERS == 0:
                self._say(f"Jobs waiting to be submitted ({self._limit}): {len(self._jobs)}.")

    def _close(self) -> None:
        self._closed.set()
        self._cancel()

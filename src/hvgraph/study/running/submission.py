"""Submitting to Slurm: the options of timed jobs, and waiting out a limit on submitted jobs."""

import re
import threading
from collections import deque
from collections.abc import Callable
from itertools import count
from typing import Any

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

    def __init__(self, executor: Any, say: Callable[[str], None]) -> None:
        self._executor, self._say = executor, say
        self._jobs: deque[Any] = deque()
        self._limit: str | None = None
        self._refused, self._closed = threading.Event(), threading.Event()
        self._report_error, executor.report_job_error = executor.report_job_error, self._hold
        self._cancel, executor.cancel = executor.cancel, self._close

    def open(self) -> None:
        threading.Thread(target=self._keep_submitting, daemon=True).start()

    def resubmit(self) -> None:
        """Submit waiting jobs until Slurm refuses one."""
        self._refused.clear()
        while self._jobs and not self._refused.is_set() and not self._closed.is_set():
            self._executor.run_job(self._jobs.popleft())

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

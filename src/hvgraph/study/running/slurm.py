"""Keeps a run on Slurm from waiting for ever, or in silence."""

import getpass
import math
import re
import subprocess
import threading
import time
from collections import Counter
from importlib import import_module
from typing import Any

from hvgraph.errors import InputError
from hvgraph.study.running.internals import Say, private_part

JOB_PREFIX = "hvgraph"
PLUGIN = "snakemake_executor_plugin_slurm"
# The executor's polls slow to one in 180 s, and a finished job must still be listed at the next.
_SAFE_JOB_AGE = 240
_HEARTBEAT_SECONDS = 300


def job_age(slurm_config: str) -> float:
    """For how many seconds squeue lists a finished job. A MinJobAge of 0 means for ever."""
    found = re.search(r"^MinJobAge *= *(\d+)", slurm_config, re.MULTILINE)
    return (int(found[1]) or math.inf) if found else _SAFE_JOB_AGE


def status_command(slurm_config: str, poll_seconds: int, warn: Say) -> str:
    """Choose between squeue and sacct, from the output of `scontrol show config`."""
    age = job_age(slurm_config)
    if age >= max(_SAFE_JOB_AGE, 3 * poll_seconds):
        return "squeue"
    if re.search(r"^AccountingStorageType *=.*slurmdbd", slurm_config, re.MULTILINE):
        return "sacct"
    cause = f"This cluster has no accounting, and its MinJobAge is {age} s"
    if age < 3 * poll_seconds:
        # The executor would ask sacct all the same, and never hear of a finished job.
        raise InputError(
            f"{cause}, so Snakemake could not tell when a job ends. Ask for a MinJobAge of "
            f"{_SAFE_JOB_AGE} s, or run `snakemake --cores N` within one allocation."
        )
    warn(f"{cause}, so the end of a long job may be missed. If so, run Snakemake again.")
    return "squeue"


def queue_summary(listing: str | None) -> str:
    """One line on our jobs, from lines of `name|state|reason`, or from None if squeue failed."""
    if listing is None:
        return "Slurm does not answer. Still waiting."
    jobs = (line.split("|", 2) for line in listing.splitlines() if line.startswith(JOB_PREFIX))
    states = Counter(
        f"pending ({reason})" if state == "PENDING" else state.lower() for _, state, reason in jobs
    )
    if not states:
        return (
            "Slurm has no hvgraph job queued or running. If Snakemake does not go on, "
            "press Ctrl-C and run it again: finished results are kept."
        )
    return "Slurm: " + ", ".join(f"{count} {state}" for state, count in states.most_common()) + "."


def watch(workflow: Any, say: Say) -> bool:
    """If the jobs go to Slurm, choose how to ask for their state, and report on the queue."""
    settings = None
    with private_part("On Slurm, the end of a job may be missed.", say):
        settings = workflow.executor_settings
    if type(settings).__module__.partition(".")[0] != PLUGIN:
        return False
    slurm_config = _ask("scontrol", "show", "config")
    if slurm_config is None:
        raise InputError("Slurm does not answer `scontrol show config`. Is this a login node?")
    with private_part("If this cluster has no accounting, the end of a job may be missed.", say):
        _choose_status_command(settings, slurm_config, say)

    def heartbeat() -> None:
        while True:
            time.sleep(_HEARTBEAT_SECONDS)
            say(queue_summary(_ask("squeue", "-h", "-u", getpass.getuser(), "-o", "%j|%T|%r")))

    threading.Thread(target=heartbeat, daemon=True).start()
    return True


def _choose_status_command(settings: Any, slurm_config: str, warn: Say) -> None:
    chosen = status_command(slurm_config, settings.init_seconds_before_status_checks, warn)
    if settings.status_command == "squeue":
        settings.status_command = chosen
    if job_age(slurm_config) == math.inf:
        # The executor takes 0 for no time at all, and would turn to sacct, accounting or not.
        plugin: Any = import_module(PLUGIN)
        if plugin.get_min_job_age() == 0:
            plugin.get_min_job_age = lambda: math.inf


def _ask(*command: str) -> str | None:
    try:
        return subprocess.run(
            command, capture_output=True, text=True, timeout=60, check=True
        ).stdout
    except (OSError, subprocess.SubprocessError):
        return None

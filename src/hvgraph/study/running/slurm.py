"""Keeps a run on Slurm from waiting for ever, or in silence."""

import getpass
import re
import subprocess
import threading
import time
from collections import Counter
from collections.abc import Callable

from hvgraph.errors import InputError

JOB_PREFIX = "hvgraph"
# The executor's polls slow to one in 180 s, and a finished job must still be listed at the next.
_SAFE_JOB_AGE = 240
_HEARTBEAT_SECONDS = 300


def status_command(slurm_config: str, poll_seconds: int, warn: Callable[[str], None]) -> str:
    """Choose between squeue and sacct, from the output of `scontrol show config`."""
    settings = dict(re.findall(r"^(\w+) *= *(\S+)", slurm_config, re.MULTILINE))
    age = int(settings.get("MinJobAge", _SAFE_JOB_AGE))
    if age >= max(_SAFE_JOB_AGE, 3 * poll_seconds):
        return "squeue"
    if "slurmdbd" in settings.get("AccountingStorageType", ""):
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


def watch(poll_seconds: int, say: Callable[[str], None]) -> str:
    """Report on the queue every few minutes from now on, and return the status command to use."""
    slurm_config = _ask("scontrol", "show", "config")
    if slurm_config is None:
        raise InputError("Slurm does not answer `scontrol show config`. Is this a login node?")
    command = status_command(slurm_config, poll_seconds, say)

    def heartbeat() -> None:
        while True:
            time.sleep(_HEARTBEAT_SECONDS)
            say(queue_summary(_ask("squeue", "-h", "-u", getpass.getuser(), "-o", "%j|%T|%r")))

    threading.Thread(target=heartbeat, daemon=True).start()
    return command


def _ask(*command: str) -> str | None:
    try:
        return subprocess.run(
            command, capture_output=True, text=True, timeout=60, check=True
        ).stdout
    except (OSError, subprocess.SubprocessError):
        return None

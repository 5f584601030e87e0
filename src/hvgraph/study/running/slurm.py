"""Keeps a run on Slurm from waiting for ever or in silence, and from queueing a job twice."""

import getpass
import os
import re
import shutil
import subprocess
import threading
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from hvgraph.errors import InputError
from hvgraph.io.atomic import write_text

_LAST_RUN = "logs/slurm_run.txt"
_SAFE_JOB_AGE = 240  # the plugin's polls slow to one in 180 s, and must still find a finished job


class Submission(NamedTuple):
    run_id: str  # the name of each of this run's jobs
    status_command: str
    poll_seconds: int
    at_once: int  # the most jobs that the run will have queued or running
    account: str | None
    partition: str | None
    qos: str | None


def refuse_earlier_jobs(results: Path) -> None:
    """A killed Snakemake leaves its jobs behind. Those of a copy's original are no obstacle."""
    note = results / _LAST_RUN
    run_id, _, folder = (note.read_text("utf-8") if note.exists() else "").partition("\n")
    if folder == str(results.resolve()) and (jobs := _ask("squeue", "-aho%i|%T", "-n", run_id)):
        raise InputError(
            f"Slurm still has {len(jobs)} of an earlier run's jobs. Wait for them, and their "
            f"records will count, or end them with: scancel --name={run_id}"
        )


def watch(results: Path, submission: Submission, warn: Callable[[str], None]) -> None:
    """Refuse a run that would hang or pass the submit limit. Then report on its jobs."""
    os.environ["SQUEUE_ALL"] = "1"  # or the plugin would not see a hidden partition's jobs
    os.environ.setdefault("SBATCH_HINT", "nomultithread")  # a whole core, but `slurm_extra` wins
    if not (config := {row[0]: row[1] for row in _ask("scontrol", "show", "config", at=" += ")}):
        raise InputError("Slurm does not answer `scontrol show config`. Is this a login node?")
    command = status_command(config, submission, warn)
    if 0 < (limit := submit_limit(config, submission)) < submission.at_once:
        raise InputError(f"Slurm lets you queue {limit} jobs at once. Add --jobs {limit}")
    write_text(results / _LAST_RUN, f"{submission.run_id}\n{results.resolve()}")
    threading.Thread(target=heartbeat, args=(submission, command, warn), daemon=True).start()


def status_command(config: dict[str, str], run: Submission, warn: Callable[[str], None]) -> str:
    """The command that the plugin will really ask, if that can tell when a job ends."""
    age = int(config["MinJobAge"].removesuffix(" sec"))
    accounting = "slurmdbd" in config["AccountingStorageType"]
    too_young = age < 3 * run.poll_seconds  # as the plugin has it, though 0 means for ever
    sacct = shutil.which("sacct") and (too_young or run.status_command == "sacct")
    if sacct and not accounting:
        sooner = f" --slurm-init-seconds-before-status-checks {age // 3}" if too_young else ""
        cure = f"Add --slurm-status-command squeue{sooner}"
        if age < 3:
            cure = f"Ask for a MinJobAge of {_SAFE_JOB_AGE} s, or use --cores in one allocation."
        raise InputError(f"Without accounting, Snakemake would never see a job end. {cure}")
    if not sacct and 0 < age < _SAFE_JOB_AGE:
        cause = f"MinJobAge is {age} s, so Snakemake may miss the end of a long job."
        if accounting and shutil.which("sacct"):
            raise InputError(f"{cause} Add --slurm-status-command sacct")
        warn(f"{cause} If it does, run it again.")
    return "sacct" if sacct else "squeue"


def submit_limit(config: dict[str, str], run: Submission) -> int:
    """How many jobs the user may have queued or running, or 0 if Slurm tells of no limit."""
    wanted = f"PartitionName={run.partition}" if run.partition else "Default=YES"
    found = [row for row in _ask("scontrol", "-ao", "show", "partition", at=" ") if wanted in row]
    if not found or "limits" not in config["AccountingStorageEnforce"]:
        return 0
    partition = dict(word.partition("=")[::2] for word in found[0])
    fields = "format=Partition,MaxSubmit,DefaultQOS,Cluster,Account,DefaultAccount"
    rows = _ask("sacctmgr", "-nPs", "show", "user", getpass.getuser(), fields)
    own = {r[0]: r[1:3] for r in rows if r[3:5] == [config["ClusterName"], run.account or r[5]]}
    of_user, default_qos = own.get(partition["PartitionName"]) or own.get("", ["", ""])
    rows = _ask("sacctmgr", "-nP", "show", "qos", "format=Name,Flags,MaxSubmitPU")
    qos = {row[0]: row[1:] for row in rows}
    flags, of_job = qos.get(run.qos or default_qos or "normal", ["", ""])
    _, of_partition = qos.get(partition["QoS"], ["", ""])
    # The first limit that is set holds, even if a later one is lower.
    return int(("OverPartQOS" in flags and of_job) or of_partition or of_job or of_user or 0)


def heartbeat(run: Submission, command: str, warn: Callable[[str], None]) -> None:
    """Name each job that the plugin would wait for in vain, and at times sum up the queue."""
    ask: tuple[str, ...] = ("squeue", "-ho%i|%T", "--states=PREEMPTED")
    if command == "sacct":
        ask = ("sacct", "-nPX", "--format=JobIDRaw,State", "--starttime=now-2days")
    lost = set()
    while True:
        for _ in range(10):  # five minutes, unless the user polls faster than our profile
            time.sleep(min(3 * run.poll_seconds, 30))
            for job, state in _ask(*ask, "--name", run.run_id):
                if job not in lost and state.startswith(("PREEMPTED", "CANCELLED by")):
                    lost.add(job)
                    warn(
                        f"Slurm job {job} was {state}, and Snakemake would wait for it for ever. "
                        f"Try `scontrol requeue {job}`. Or wait until no other job is left, and "
                        "start Snakemake anew: finished records are kept."
                    )
        rows = _ask("squeue", "-o%T|%r", "--name", run.run_id)  # an answer has at least its header
        states = Counter(f"pending ({why})" if s == "PENDING" else s.lower() for s, why in rows[1:])
        jobs = ", ".join(f"{count} {state}" for state, count in states.most_common())
        idle = "no job is left. If Snakemake does not go on, press Ctrl-C and run it again"
        warn(f"Slurm: {jobs or idle}." if rows else "Slurm does not answer. Still waiting.")


def _ask(*command: str, at: str = r"\|") -> list[list[str]]:
    """The lines of the answer that split into fields, and none if the command fails."""
    try:
        answer = subprocess.check_output(command, stderr=subprocess.DEVNULL, text=True, timeout=60)
    except (OSError, subprocess.SubprocessError):
        return []
    return [row for line in answer.splitlines() if len(row := re.split(at, line)) > 1]

"""Using Snakemake's undocumented parts, which may change in any release."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

from hvgraph.study.running.slurm import Submission

Say: TypeAlias = Callable[[str], None]


class Agenda(NamedTuple):
    """What Snakemake is about to do."""

    jobs: int
    outputs: set[str]
    cpu_hours: float
    is_dry: bool
    submission: Submission | None


@contextmanager
def private_part(without_it: str, warn: Say) -> Iterator[None]:
    """Skip the rest of the block, with a warning, if it meets a Snakemake that has changed."""
    try:
        yield
    except (AttributeError, LookupError, TypeError) as error:
        warn(
            f"Snakemake has changed ({error}). {without_it} "
            "Upgrade hvgraph, or install an earlier Snakemake."
        )


def forced(workflow: Any, warn: Say) -> list[str] | None:
    """The rules and files after -R, or None for -F."""
    with private_part("-R passes over runs that other records stand in for.", warn):
        return None if workflow.dag_settings.forceall else [*workflow.dag_settings.forcerun]
    return []


def once_planned(
    workflow: Any, log: logging.Logger, study: str, begin: Callable[[Agenda], None]
) -> None:
    """Call `begin` when Snakemake lists its jobs: dry runs and modules have no `onstart`."""

    def notice(record: logging.LogRecord) -> bool:
        is_listing = getattr(record, "event", None) == "run_info"
        if is_listing or str(record.msg).startswith("Nothing to be done"):
            log.filters = [each for each in log.filters if each is not notice]
            if agenda := _agenda(workflow, log.warning):
                begin(agenda)
                _keep_one_timer(workflow, log.warning)
        return True

    # Each `use rule` reads a module anew.
    notice.__name__ = study
    others = [each for each in log.filters if getattr(each, "__name__", "") != study]
    log.filters = [*others, notice]


def _agenda(workflow: Any, warn: Say) -> Agenda | None:
    with private_part("Nothing is checked before the start, and Slurm is not watched.", warn):
        jobs, submission = list(workflow.dag.needrun_jobs()), None
        remote, settings = [job for job in jobs if not job.is_local], workflow.executor_settings
        if remote and hasattr(settings, "status_command") and not workflow.dryrun:
            submission = Submission(
                workflow.scheduler._executor.run_uuid,
                settings.status_command,
                settings.init_seconds_before_status_checks,
                min(workflow.nodes, len(remote)),
                remote[0].resources.get("slurm_account"),
                remote[0].resources.get("slurm_partition"),
                settings.qos or remote[0].resources.get("qos"),
            )
        minutes = [(job.resources.get("runtime"), job.threads) for job in jobs]
        hours = sum(each * cores for each, cores in minutes if isinstance(each, int)) / 60
        outputs = {str(file) for job in jobs for file in job.output}
        return Agenda(len(jobs), outputs, hours, workflow.dryrun, submission)
    return None


def _keep_one_timer(workflow: Any, warn: Say) -> None:
    """Each job adds a timer to the scheduler. Left alone, they come to keep a core busy."""
    due = 0.0

    def unless_one_is_set(seconds: float) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + seconds
            set_timer(seconds)

    with private_part("Its scheduler may keep a core busy.", warn):
        set_timer = workflow.scheduler._schedule_reevalutation
        workflow.scheduler._schedule_reevalutation = unless_one_is_set

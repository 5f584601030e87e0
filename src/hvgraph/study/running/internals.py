"""Using the parts of Snakemake that it does not document, and may change in any release."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

Say: TypeAlias = Callable[[str], None]


@contextmanager
def private_part(without_it: str, warn: Say) -> Iterator[None]:
    """Skip the rest of the block, with a warning, if it meets a Snakemake that has changed."""
    try:
        yield
    except (ImportError, AttributeError, LookupError, TypeError) as error:
        warn(
            f"Snakemake has changed ({error}). {without_it} "
            "Upgrade hvgraph, or install an earlier Snakemake."
        )


def is_main_process(workflow: Any, warn: Say) -> bool:
    """False in the Snakemake that a cluster's job starts."""
    with private_part("Each job on a cluster repeats the run's checks.", warn):
        return bool(workflow.is_main_process)
    return True


def config_files(workflow: Any, warn: Say) -> list[str]:
    with private_part("A config is not checked for repeated keys.", warn):
        return [*dict.fromkeys(map(str, workflow.configfiles))]
    return []


def keep_one_timer(workflow: Any, warn: Say) -> None:
    """The scheduler follows each round with a timer for another, and each job adds a round.

    Left alone, those timers multiply until they keep a core busy.
    """
    due = 0.0

    def unless_one_is_set(seconds: float) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + seconds
            set_timer(seconds)

    with private_part("Its scheduler may keep a core busy.", warn):
        set_timer = workflow.scheduler._schedule_reevalutation
        workflow.scheduler._schedule_reevalutation = unless_one_is_set

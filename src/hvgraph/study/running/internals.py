"""Using the parts of Snakemake that it does not document, and may change in any release."""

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

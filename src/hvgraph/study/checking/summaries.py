"""Whether runs.csv, the tables, the figures and the report are current.

Their names are fixed. So each leaves a receipt, with its stamp and the digests of its files.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hvgraph.io.atomic import write_text
from hvgraph.study.planning.code_digest import code_digest
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.stamps import DISPLAY, STAGES
from hvgraph.study.running.records import digest, file_digest

_TEMPLATES = Path(__file__).parents[1] / "report" / "templates"


def summary_stamp(stage: str, *settings: object) -> str:
    if stage == "report":
        settings += tuple(map(file_digest, sorted(_TEMPLATES.glob("[!.]*"))))
    return digest([code_digest(f"{STAGES}.{stage}", without=DISPLAY), settings])


def cross_check_stamp(folder: ResultFolder) -> str:
    plan = folder.plan
    sets = [
        (each.study, each.clock, each.methods, each.config[each.section].get("drawn_instance"))
        for each in plan.sets.values()
    ]
    jobs = [(job.path, job.instances, folder.records(job)) for job in plan.jobs()]
    sizes = [each.batches for each in plan.sets.values()]
    return summary_stamp("cross_check", sets, str(jobs), sizes, plan.measures)


def is_current(receipt: Path, stamp: str) -> bool:
    with suppress(OSError, ValueError, KeyError, TypeError):
        stored = json.loads(receipt.read_bytes())
        return bool(stored["stamp"] == stamp and stored["files"] == _digests(stored["files"]))
    return False


@contextmanager
def with_receipt(
    receipt: str, stamp: str, inputs: Iterable[str | Path], outputs: Iterable[str]
) -> Iterator[None]:
    """Only files within the run count, since it may be moved."""
    run = Path(receipt).parents[1]
    read = _digests(file for file in inputs if Path(file).is_relative_to(run))
    yield
    written = _digests(file for file in outputs if file != receipt)
    write_text(receipt, json.dumps({"stamp": stamp, "files": read | written}, indent=0))


def _digests(files: Iterable[str | Path]) -> dict[str, str]:
    return {str(file): _digest(Path(file)) for file in files}


def _digest(path: Path) -> str:
    if path.is_dir():
        return digest(_digests(file for file in path.rglob("[!.]*") if file.is_file()))
    # Graphs can be too large to read at every start, and are the same whenever they are made.
    return str(path.stat().st_size) if path.suffix == ".npz" else file_digest(path)

"""A record under its name without the stamp, which is where formats 1 to 3 lay."""

import shutil
from contextlib import suppress
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.io.atomic import replacing
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Job
from hvgraph.study.running.records import read_record, write_record


def is_current_copy(folder: ResultFolder, job: Job) -> bool:
    with suppress(InputError, OSError):
        copy, sources = read_record(job.plain_path), [*map(read_record, folder.records(job))]
        is_fresh = copy.stamp == job.header.stamp and all(s.time <= copy.time for s in sources)
        return is_fresh or sources == [copy]
    return False


def write_copy(folder: ResultFolder, job: Job) -> None:
    rows = [run.row for run, _ in folder.stand_ins(job)]
    source = folder.as_run(job).path
    with suppress(InputError, FileNotFoundError):
        if (there := read_record(job.plain_path)).format <= 3:  # the only copy of its runs
            _copy(there.path, there.path.with_stem(f"{there.path.stem}.{there.stamp}"))
    if rows:
        write_record(job.plain_path, job.header, rows)
    else:
        _copy(source, job.plain_path)


def _copy(source: Path, target: Path) -> None:
    with replacing(target) as draft:
        shutil.copyfile(source, draft)

"""`make reference`: a copy of a run to commit, which names no host and no path of its machine."""

import csv
import io
import shutil
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hvgraph.errors import InputError
from hvgraph.io.atomic import write_text
from hvgraph.study.analysis.frames import load, source_of
from hvgraph.study.finished.run import RAW, Run, opened
from hvgraph.study.report.figures import FIGURES
from hvgraph.study.report.names import baselines
from hvgraph.study.report.page import write_page
from hvgraph.study.report.tables import TABLES, build_table


def write_reference(run: Run, folder: Path) -> None:
    """Replace `folder` by the run's CSV files, tables, figures and page."""
    if run.holds(folder) or run.path.resolve().is_relative_to(folder.resolve()):
        raise InputError(f"{folder} overlaps the run, which must stay as it is")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".part", dir=folder.parent) as name:
        draft = Path(name, "new")
        for part in ("tables", "figures"):
            shutil.copytree(run.folder / part, draft / part, ignore=shutil.ignore_patterns(".*"))
        for empty in _without_data(run):
            (draft / empty).unlink()
        aliases: dict[str, str] = {}
        for file in RAW:
            write_text(draft / file, _without_hosts(run.folder / file, aliases))
        # The page is written again, since a host's name may also be a word of its text.
        origin = run.origin._replace(config=_without_paths(run.origin.config))
        write_page(draft, draft, origin)
        if folder.exists():
            folder.rename(Path(name, "old"))
        draft.rename(folder)


def _without_data(run: Run) -> Iterator[Path]:
    """The tables and figures that the workflow wrote only to say that they are empty."""
    read, wishes = cache(load), baselines(run.origin.config)
    for name in (*TABLES, *FIGURES):
        runs = read(source_of(name, run.folder / "runs.csv"))
        if name in FIGURES:
            part, has_data = "figures", FIGURES[name].has_data(runs)
        else:
            table = build_table(name, runs, run.frames["instances.csv"], baselines=wishes)
            part, has_data = "tables", bool(table.rows)
        if not has_data:
            yield from (
                file.relative_to(run.folder) for file in run.folder.glob(f"{part}/{name}.*")
            )


def _without_hosts(file: Path, aliases: dict[str, str]) -> str:
    text = io.StringIO()
    with file.open(encoding="utf-8", newline="") as source:
        reader = csv.DictReader(source)
        writer = csv.DictWriter(text, reader.fieldnames or [], lineterminator="\n")
        writer.writeheader()
        for row in reader:
            if host := row.get("host"):
                row["host"] = aliases.setdefault(host, f"node-{len(aliases) + 1}")
            writer.writerow(row)
    return text.getvalue()


def _without_paths(value: Any) -> Any:
    match value:
        case dict():
            return {key: _without_paths(each) for key, each in value.items()}
        case list():
            return [_without_paths(each) for each in value]
        case str() if value.startswith(("/", "~")):
            return Path(value).name
    return value


if __name__ == "__main__":
    source, target = map(Path, sys.argv[1:])
    try:
        with opened(source) as finished:
            write_reference(finished, target)
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")

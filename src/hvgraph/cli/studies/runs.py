"""The commands for finished runs: `report`, `compare` and `archive`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from hvgraph.cli import terminal
from hvgraph.cli.process import ExitStatus
from hvgraph.cli.solving.options import option
from hvgraph.errors import InputError

_ANSWERS_DIFFER = 1

RunPath = Annotated[Path, typer.Argument(metavar="RUN", help="A results folder, or its archive.")]


def report(
    run: RunPath,
    output: Annotated[
        Path | None,
        option("--output", "Where to write. Default: a new folder, NAME-report.", "FOLDER"),
    ] = None,
) -> None:
    """Rebuild the tables, figures and page of a finished run.

    This solves nothing, and leaves the run as it is.
    """
    from hvgraph.cli.progress import Progress
    from hvgraph.study.finished.rebuild import new_folder, rebuild
    from hvgraph.study.finished.run import opened

    with errors_as_messages(), opened(run) as stored:
        folder = output or new_folder(stored)
        with Progress().doing("Drawing the tables and figures"):
            lines = rebuild(stored, folder)
        terminal.write_lines([*terminal.bulleted(lines), "", f"Report: {folder / 'report.html'}"])


def compare(
    first: RunPath,
    second: RunPath,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Say whether two finished runs agree in answers, counts, speedups and verdicts."""
    from hvgraph.cli.studies.comparison import describe
    from hvgraph.study.finished.compare import compare_runs
    from hvgraph.study.finished.run import opened

    with errors_as_messages(), opened(first) as one, opened(second) as other:
        comparison = compare_runs(one, other)
        if as_json:
            terminal.write(json.dumps(comparison, allow_nan=False) + "\n")
        else:
            terminal.write_lines(describe(comparison))
    if not comparison["answers"]["agree"]:
        raise typer.Exit(_ANSWERS_DIFFER)


def archive(
    run: RunPath,
    file: Annotated[Path, typer.Argument(metavar="FILE.zip", help="The archive to write.")],
) -> None:
    """Pack a finished run into one zip with checksums, fit for Zenodo."""
    from hvgraph.cli.destinations import destination
    from hvgraph.study.finished.archive import write_archive
    from hvgraph.study.finished.run import opened

    with errors_as_messages():
        target = destination("the archive", file, ["zip"], [run])
        assert target
        with opened(run, whole=True) as stored:
            count = write_archive(stored, target.path)
        terminal.write_lines(
            [f"Wrote {file}: {count:,} files, {target.path.stat().st_size / 1e6:,.1f} MB."]
        )


@contextmanager
def errors_as_messages() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        name = getattr(error, "filename", None)
        terminal.complain(f"{name}: {getattr(error, 'strerror', '')}" if name else error)
        raise typer.Exit(ExitStatus.BAD_INPUT) from None

"""Snakemake as `hvgraph reproduce` starts it: progress, then the verdicts and the report's path."""

import json
import logging
import runpy
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rich.text import Text

from hvgraph.cli import terminal
from hvgraph.cli.process import prepare_streams
from hvgraph.cli.studies.narration import narrator
from hvgraph.study.running.full_disk import disk_watch
from hvgraph.study.running.internals import private_part


class Options(NamedTuple):
    """What the user's flags and profile ask of Snakemake."""

    is_brief: bool
    is_silent: bool
    targets: list[str]
    skips_rules: bool


def main() -> None:
    prepare_streams()
    options = _options()
    narrator.is_brief = options.is_brief
    logger = logging.getLogger("snakemake.logging")
    logger.addFilter(narrator)
    disk_watch.follow(logger)
    try:
        runpy.run_module("snakemake", run_name="__main__")
    except SystemExit as ending:
        narrator.clear()
        if ending.code and narrator.log_file and not disk_watch.is_full:
            _tell(f"The full log is {narrator.log_file}")
        elif not ending.code and narrator.results and not options.is_silent:
            _conclude(narrator.results, options)
        raise


def _options() -> Options:
    # Snakemake meets any other fault again, and explains it.
    with suppress(Exception), private_part("Its own log is shown, with no summary.", _tell):
        from snakemake.cli import parse_args  # type: ignore[import-untyped]

        given = parse_args(None)[1]
        quiet = given.quiet
        asks_for_detail = given.dryrun or given.verbose or given.printshellcmds
        asks_for_detail = asks_for_detail or given.debug_dag or given.show_failed_logs
        is_quiet = quiet is not None and (not quiet or "all" in map(str, quiet))
        return Options(
            is_brief=not asks_for_detail and quiet is None,
            is_silent=given.dryrun or is_quiet,
            targets=given.targets,
            skips_rules=bool(given.until or given.omit_from),
        )
    return Options(is_brief=False, is_silent=True, targets=[], skips_rules=False)


def _tell(message: str) -> None:
    terminal.tell(Text(terminal.printable(message)))


def _conclude(results: Path, options: Options) -> None:
    if not (narrator.had_nothing_to_do or narrator.finished_rules):
        return  # --unlock, --dag and the like
    page = results / "report.html"
    lines = ["Nothing to do." if narrator.had_nothing_to_do else f"Done in {narrator.elapsed()}."]
    asked_for_page = not options.targets or {"all", "report", str(page)} & set(options.targets)
    is_current = asked_for_page and not options.skips_rules
    # After other targets, the page may be that of an earlier run.
    if is_current or "report" in narrator.finished_rules:
        with suppress(OSError, ValueError, KeyError):
            stored = json.loads((results / "run.json").read_bytes())
            lines += ["", *terminal.bulleted(stored["verdicts"] + stored.get("summary", [])), ""]
        lines.append(f"Report: {page.absolute()}")
    else:
        lines.append(f"Results: {results.absolute()}")
    terminal.write_lines(lines)


if __name__ == "__main__":
    main()

"""Snakemake as `hvgraph reproduce` starts it: progress, then the verdicts and the report's path."""

import json
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from rich.text import Text
from snakemake import cli  # type: ignore[import-untyped]
from snakemake.logging import logger  # type: ignore[import-untyped]

from hvgraph.cli import terminal
from hvgraph.cli.process import prepare_streams
from hvgraph.cli.studies.narration import narrator


def main() -> None:
    prepare_streams()
    options = _options()
    asks_for_detail = options.dryrun or options.verbose or options.printshellcmds
    narrator.is_brief = not (
        asks_for_detail
        or options.debug_dag
        or options.show_failed_logs
        or options.quiet is not None
    )
    logger.addFilter(narrator)
    try:
        cli.main()
    except SystemExit as ending:
        narrator.clear()
        if ending.code and narrator.log_file:
            terminal.tell(Text(terminal.printable(f"The full log is {narrator.log_file}")))
        elif not ending.code and narrator.results and not _is_silent(options):
            _conclude(narrator.results, options)
        raise


def _options() -> Namespace:
    try:
        options: Namespace = cli.parse_args(None)[1]
    except Exception:
        cli.main()  # meets the same fault, and explains it
        raise
    return options


def _is_silent(options: Namespace) -> bool:
    quiet = options.quiet
    return bool(options.dryrun or (quiet is not None and (not quiet or "all" in map(str, quiet))))


def _conclude(results: Path, options: Namespace) -> None:
    if not (narrator.had_nothing_to_do or narrator.finished_rules):
        return  # --unlock, --dag and the like
    page = results / "report.html"
    lines = ["Nothing to do." if narrator.had_nothing_to_do else f"Done in {narrator.elapsed()}."]
    asked_for_page = not options.targets or {"all", "report", str(page)} & set(options.targets)
    is_current = asked_for_page and not (options.until or options.omit_from)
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

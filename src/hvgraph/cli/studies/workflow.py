"""Snakemake as `hvgraph reproduce` starts it: progress, then the verdicts and the report's path."""

import json
import runpy
from pathlib import Path

from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry

from hvgraph.cli import terminal
from hvgraph.cli.process import prepare_streams
from hvgraph.cli.studies import narration


def main() -> None:
    prepare_streams()
    LoggerPluginRegistry().register_plugin("snakemake_logger_plugin_hvgraph", narration)
    try:
        runpy.run_module("snakemake", run_name="__main__")
    except SystemExit as ending:
        for log in narration.LogHandler.instances:
            given = log.common_settings
            is_silent = given.dryrun or "all" in map(str, given.quiet or [])
            log.say(f"The full log is {log.log_file}\n" if ending.code and log.log_file else "")
            if log.results and not (ending.code or is_silent):
                _conclude(log, log.results)
        raise


def _conclude(log: narration.LogHandler, results: Path) -> None:
    lines = [f"Done in {log.elapsed()}." if log.done else "Nothing to do."]
    if log.has_current_report():
        stored = json.loads((results / "run.json").read_bytes())
        lines += ["", *terminal.bulleted(stored["verdicts"] + stored["summary"]), ""]
        lines.append(f"Report: {results.absolute() / 'report.html'}")
    else:
        lines.append(f"Results: {results.absolute()}")
    terminal.write_lines(lines)


if __name__ == "__main__":
    main()

"""Judges the claims, writes the page, and keeps a copy of the user's Python files beside it."""

import os
import shutil
from pathlib import Path

from hvgraph.study.own.sources import contents
from hvgraph.study.planning.variants import own_methods
from hvgraph.study.report.page import write_page
from hvgraph.study.report.provenance import present_origin
from hvgraph.study.running.records import Settings


def report(results: Path, config: Settings, project: Path) -> None:
    """`project` is where to look up the commit."""
    write_page(results, results, present_origin(config, project))
    shutil.rmtree(results / "sources", ignore_errors=True)
    if config.get("methods"):
        _copy_sources(own_methods(config), results / "sources")


def _copy_sources(methods: Settings, folder: Path) -> None:
    """Now rather than when the run is archived, by which time they may have been edited."""
    files = {file for method in methods.values() for file in contents(method)}
    scripts = [Path(os.path.normpath(file.absolute())) for file in files if file.suffix == ".py"]
    root = os.path.commonpath([Path.cwd(), *scripts])
    folder.mkdir(exist_ok=True)
    for script in scripts:
        copy = folder / script.relative_to(root)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(script, copy)

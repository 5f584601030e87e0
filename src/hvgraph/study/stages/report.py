"""Judges the claims, and writes the page."""

from pathlib import Path

from hvgraph.study.report.page import write_page
from hvgraph.study.report.provenance import present_origin
from hvgraph.study.running.records import Job


def run(job: Job) -> None:
    origin = present_origin(job.settings["config"], Path(job.settings["project"]))
    write_page(job.inputs, job.outputs, origin)

"""Draws each figure as PNG and PDF."""

from hvgraph.study.report.figures import write_figure
from hvgraph.study.running.records import Job


def run(job: Job) -> None:
    for stem in sorted({file.with_suffix("") for file in job.outputs}):
        write_figure(stem.name, job.inputs[0], stem)

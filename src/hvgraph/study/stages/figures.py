"""Draws each figure as PNG and PDF, with its caption as text."""

from functools import cache

from hvgraph.study.analysis.frames import load, source_of
from hvgraph.study.report.figures import save_figure
from hvgraph.study.report.figures.comparison import save_comparison
from hvgraph.study.report.names import COMPARISON
from hvgraph.study.running.records import Job


def run(job: Job) -> None:
    read = cache(load)
    for stem in sorted({file.with_suffix("") for file in job.outputs}):
        runs = read(source_of(stem.name, job.inputs[0]))
        if stem.name == COMPARISON:
            save_comparison(runs, job.settings["baselines"], job.inputs[0].parent, stem)
        else:
            save_figure(stem.name, runs, stem)

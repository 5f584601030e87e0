"""Writes each table as CSV, Markdown and LaTeX."""

from hvgraph.study.report.tables import write_table
from hvgraph.study.running.records import Job


def run(job: Job) -> None:
    runs_csv, instances_csv, _ = job.inputs
    for stem in sorted({file.with_suffix("") for file in job.outputs}):
        write_table(stem.name, runs_csv, instances_csv, stem)

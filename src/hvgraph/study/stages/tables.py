"""Writes each table as CSV, Markdown and LaTeX."""

from hvgraph.study.report.tables import write_tables
from hvgraph.study.running.records import Job


def run(job: Job) -> None:
    runs_csv, instances_csv, *_ = job.inputs
    stems = sorted({file.with_suffix("") for file in job.outputs})
    write_tables(
        {stem.name: stem for stem in stems},
        runs_csv,
        instances_csv,
        baselines=job.settings["baselines"],
    )

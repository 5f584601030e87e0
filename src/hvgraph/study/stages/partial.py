"""Tables from the records that are finished and up to date, while other jobs are still due."""

from hvgraph.study.planning.plan import Plan
from hvgraph.study.report.names import baselines
from hvgraph.study.report.tables import write_tables
from hvgraph.study.running.records import Job
from hvgraph.study.stages.cross_check import gather


def run(job: Job) -> None:
    (runs_csv, instances_csv, _), tables = job.outputs[:3], job.outputs[3:]
    gather(Plan(job.settings["config"]), job.outputs[:3], partial=True)
    stems = sorted({file.with_suffix("") for file in tables})
    named, wishes = {stem.name: stem for stem in stems}, baselines(job.settings["config"])
    write_tables(named, runs_csv, instances_csv, partial=True, baselines=wishes)

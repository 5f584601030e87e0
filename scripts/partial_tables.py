from pathlib import Path
from typing import TYPE_CHECKING

from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Plan
from hvgraph.study.report.names import baselines
from hvgraph.study.running.job import making
from hvgraph.study.stages.cross_check import cross_check
from hvgraph.study.stages.tables import tables

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

runs, study = Path(snakemake.output.runs), snakemake.params.study

with making(runs, snakemake.log[0]):
    cross_check(ResultFolder(Plan(study)), runs.parent, partial=True)
    instances = Path(snakemake.output.instances)
    tables(runs, instances, runs.parent / "tables", baselines(study), partial=True)

from typing import TYPE_CHECKING

from hvgraph.study.checking.plain_names import write_copy
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Plan
from hvgraph.study.running.job import making

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

params = snakemake.params

with making(snakemake.output.record, snakemake.log[0]):
    plan = Plan(params.study)
    write_copy(ResultFolder(plan), plan.job(params.stage, **params.job))

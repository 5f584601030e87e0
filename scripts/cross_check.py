from pathlib import Path
from typing import TYPE_CHECKING

from hvgraph.errors import InputError
from hvgraph.study.checking.summaries import cross_check_stamp, with_receipt
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Plan
from hvgraph.study.running.job import making
from hvgraph.study.stages.cross_check import cross_check

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

output, params = snakemake.output, snakemake.params

with making(output.runs, snakemake.log[0]):
    folder = ResultFolder(Plan(params.study))
    if cross_check_stamp(folder) != params.stamp:
        raise InputError("a file or the code changed during the run. Run the workflow again.")
    records = [file for job in folder.plan.jobs() for file in folder.records(job)]
    with with_receipt(output.receipt, params.stamp, records, output):
        cross_check(folder, Path(output.runs).parent)

from pathlib import Path
from typing import TYPE_CHECKING

from hvgraph.study.checking.summaries import with_receipt
from hvgraph.study.running.job import making
from hvgraph.study.stages.report import report

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

files, output, params = snakemake.input, snakemake.output, snakemake.params
page = Path(output.page)

with making(page, snakemake.log[0]), with_receipt(output.receipt, params.stamp, files, output):
    report(page.parent, params.study, params.project)

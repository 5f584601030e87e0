from pathlib import Path
from typing import TYPE_CHECKING

from hvgraph.study.checking.summaries import with_receipt
from hvgraph.study.running.job import making
from hvgraph.study.stages.figures import figures

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

files, output, params = snakemake.input, snakemake.output, snakemake.params
folder = Path(output.comparison).parent

with making(folder, snakemake.log[0]), with_receipt(output.receipt, params.stamp, files, output):
    figures(Path(files.runs), folder, params.baselines)

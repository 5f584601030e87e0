import sys
from typing import TYPE_CHECKING

from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Plan
from hvgraph.study.running.job import making

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

plan, delete = Plan(snakemake.params.study), snakemake.params.delete

with making("the list of unused records", log=None):
    unused = ResultFolder(plan).unused()
    megabytes = sum(file.stat().st_size for file in unused) / 1e6
    for file in unused:
        print(file)
        if delete:
            file.unlink()
            log = plan.results / "logs" / file.relative_to(plan.results)
            log.with_suffix(".log").unlink(missing_ok=True)
    done = "Deleted" if delete else "Unused"
    print(f"{done} records: {len(unused):,}, of {megabytes:,.1f} MB.", file=sys.stderr)

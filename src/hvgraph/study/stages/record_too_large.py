"""Records the SCIP models of a batch that cannot fit in memory, without a cluster job for each."""

from hvgraph.study.running.records import Job
from hvgraph.study.stages import run_scip


def run(job: Job) -> None:
    # The method itself refuses such a model, and says how large it would be.
    run_scip.run(job)

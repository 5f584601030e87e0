"""Records the SCIP models of a batch that cannot fit in memory, without a cluster job for each."""

from pathlib import Path

from hvgraph.study.running.records import Row
from hvgraph.study.stages.run_scip import run_scip


def record_too_large(
    instances: Path, *, model: str, reference: str, cutoff: float, memory_mb: int
) -> list[Row]:
    """The method itself refuses such a model, and says how large it would be."""
    return run_scip(
        instances, model=model, reference=reference, index=None, cutoff=cutoff, memory_mb=memory_mb
    )

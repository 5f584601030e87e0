"""Whether stricter reference points help least on grids."""

from collections.abc import Iterator

from hvgraph.study.analysis.claims.claim import Claim, Evidence, Results
from hvgraph.study.analysis.claims.ratios import pooled
from hvgraph.study.analysis.claims.rules import Above, Measure
from hvgraph.study.analysis.claims.topologies import NO_SET, TOPOLOGIES, by_set
from hvgraph.study.analysis.frames import FULL_SHARE, shares


def _gather(results: Results, measure: Measure) -> Iterator[Evidence]:
    method = results.study.baseline
    for share in shares(results.instances):
        if share == FULL_SHARE:
            continue
        gains = {
            graphs: pooled(list(by_set(results, measure, topology, method, method, share).values()))
            for topology, graphs in TOPOLOGIES.items()
        }
        grids = TOPOLOGIES["square"]
        on_grids = gains.pop(grids)
        for graphs, gain in gains.items():
            part, ratio = f"{graphs} at {share}%", gain / on_grids
            if ratio.instances:
                yield Evidence(part, ratio, {graphs: gain, grids: on_grids})
            else:
                yield Evidence(part, remark=f"Needs both {graphs} and {grids}. {NO_SET}")


STRICT_REFERENCES = Claim(
    key="strict_references",
    source="§4.3.2, §4.4",
    statement="Stricter reference points help more on random and complete networks than on grids.",
    quantity=(
        "The speedup of unpruned label setting from a reference point that admits less than the "
        "whole front, over the same speedup on square grids."
    ),
    rule=Above(1),
    gather=_gather,
)

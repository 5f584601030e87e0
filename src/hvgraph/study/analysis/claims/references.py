"""Whether stricter reference points help least on grids."""

from collections.abc import Iterator

from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import pooled
from hvgraph.study.analysis.claims.results import NO_SET, TOPOLOGIES, Results, View
from hvgraph.study.analysis.claims.rules import Above
from hvgraph.study.analysis.frames import FULL_SHARE, shares


def _gather(results: Results, view: View) -> Iterator[Evidence]:
    for share in shares(results.instances):
        if share == FULL_SHARE:
            continue
        gains = {
            graphs: results.speedups(view, topology, results.study.baseline, share)
            for topology, graphs in TOPOLOGIES.items()
        }
        grids = TOPOLOGIES["square"]
        on_grids = pooled(gains.pop(grids).values())
        for graphs, by_set in gains.items():
            part = f"{graphs} at {share}%"
            if by_set and on_grids.instances:
                ratios = {name: gain / on_grids for name, gain in by_set.items()}
                yield Evidence(part, pooled(ratios.values()), ratios)
            else:
                yield Evidence(part, remark=f"Needs both {graphs} and {grids}. {NO_SET}")


STRICT_REFERENCES = Claim(
    key="strict_references",
    source="§4.3.2, §4.4",
    statement="Stricter reference points help more on random and complete networks than on grids.",
    quantity=(
        "A reference point that admits only a share of the front speeds up label setting, even "
        "without pruning. The ratio is that speedup on the named type of graph, divided by the "
        "same speedup on square grids."
    ),
    rule=Above(1),
    gather=_gather,
)

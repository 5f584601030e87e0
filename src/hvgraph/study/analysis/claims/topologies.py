"""The sets that speak for each type of graph in the thesis, and comparisons on them."""

from collections.abc import Mapping

from hvgraph.study.analysis.claims.claim import Evidence, Results
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, Ratio, paired, pooled
from hvgraph.study.analysis.claims.rules import Measure
from hvgraph.study.analysis.frames import FULL_SHARE, InstanceSet, instance_sets, select

TOPOLOGIES = {
    "random": "random networks",
    "square": "square grids",
    "complete": "complete networks",
}
NO_SET = f"No set has these runs on {MIN_INSTANCES} instances or more."


def sets_of(results: Results, topology: str) -> list[InstanceSet]:
    """The sets of one type, smallest graphs first."""
    sets = instance_sets(select(results.instances, type=topology))
    return sorted(sets, key=lambda group: (group.n, group.m))


def by_set(
    results: Results,
    measure: Measure,
    topology: str,
    top: str,
    bottom: str,
    bottom_share: int = FULL_SHARE,
) -> dict[str, Ratio]:
    """One method's cost over another's, on each set that has enough instances with both."""
    ratios = {}
    for group in sets_of(results, topology):
        runs = select(results.runs, set=group.name)
        ratio = paired(
            select(runs, method=top, share=FULL_SHARE),
            select(runs, method=bottom, share=bottom_share),
            measure.column,
        )
        if ratio.instances >= MIN_INSTANCES:
            ratios[group.name] = ratio
    return ratios


def over_sets(part: str, ratios: Mapping[str, Ratio]) -> Evidence:
    return Evidence(part, pooled(list(ratios.values())), ratios, "" if ratios else NO_SET)

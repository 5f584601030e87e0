"""The three claims about the pruning conditions."""

from collections.abc import Iterator

from hvgraph.study.analysis.claims.claim import Claim, Evidence, Results
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, pooled
from hvgraph.study.analysis.claims.rules import SIMILAR, Above, Measure, Within
from hvgraph.study.analysis.claims.topologies import TOPOLOGIES, by_set, over_sets

D1, D2, BOTH = "label-d1", "label-d2", "label-d12"
_STRONGER_AND_WEAKER = {"random": (D2, D1), "square": (D2, D1), "complete": (D1, D2)}


def _main_condition(results: Results, measure: Measure) -> Iterator[Evidence]:
    for topology, (stronger, weaker) in _STRONGER_AND_WEAKER.items():
        part = f"{results.study.variants[stronger]} on {TOPOLOGIES[topology]}"
        yield over_sets(part, by_set(results, measure, topology, weaker, stronger))


def _both_conditions(results: Results, measure: Measure) -> Iterator[Evidence]:
    for topology, graphs in TOPOLOGIES.items():
        over_both = {each: by_set(results, measure, topology, each, BOTH) for each in (D1, D2)}
        ratios = {}
        for name, duel in by_set(results, measure, topology, D1, D2).items():
            better = D2 if duel.value > 1 else D1
            if name in over_both[better]:
                ratios[f"{name} ({results.study.variants[better]})"] = over_both[better][name]
        yield over_sets(graphs, ratios)


def _growth(results: Results, measure: Measure) -> Iterator[Evidence]:
    sizes = results.instances.groupby("set")[["n", "m"]].max()
    for topology, graphs in TOPOLOGIES.items():
        duel = pooled(list(by_set(results, measure, topology, D1, D2).values()))
        better = D2 if duel.value > 1 else D1
        gains = by_set(results, measure, topology, results.study.baseline, better)
        if not duel.instances or len(sizes.loc[list(gains)].drop_duplicates()) < 2:
            lack = (
                f"Needs D1, D2 and unpruned runs at two sizes, on {MIN_INSTANCES} instances each."
            )
            yield Evidence(graphs, remark=lack)
        else:
            smallest, *_, largest = gains.values()
            remark = f"The better condition is {results.study.variants[better]}."
            yield Evidence(graphs, largest / smallest, gains, remark)


MAIN_CONDITION = Claim(
    key="main_condition",
    source="§4.3.1, §4.4, §6.2",
    statement="D2 gives most of the speedup on random networks and grids, D1 on complete networks.",
    quantity="The cost with the other condition alone over the cost with the named one alone.",
    rule=Above(1),
    gather=_main_condition,
)
BOTH_CONDITIONS = Claim(
    key="both_conditions",
    source="§4.3.1, §4.4",
    statement="Both conditions together do about as well as the better one alone.",
    quantity=(
        "The cost with the better single condition over the cost with both. "
        "The better one is chosen on each set, by geometric mean."
    ),
    rule=Within(SIMILAR),
    gather=_both_conditions,
)
GAINS_GROW = Claim(
    key="gains_grow",
    source="§4.3.3, §4.4, §6.2",
    statement="The speedup from the better condition grows with the size of the graph.",
    quantity=(
        "The speedup on the largest graphs of a type over that on the smallest, "
        "for the single condition that does better on the type as a whole."
    ),
    rule=Above(1),
    gather=_growth,
)

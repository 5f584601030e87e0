"""The claims about the pruning conditions. Each depends on how D1 is read."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, Ratio, Statistic, pooled
from hvgraph.study.analysis.claims.results import NO_SET, TOPOLOGIES, Results, View
from hvgraph.study.analysis.claims.rules import LABELS, SIMILAR, Above, AtMost, Within

D1, D2, BOTH = "D1", "D2", "D1+D2"
# According to the thesis.
_STRONGER_AND_WEAKER = {"random": (D2, D1), "square": (D2, D1), "complete": (D1, D2)}

BySet = Mapping[str, Ratio]


def _speedups(results: Results, view: View, topology: str) -> dict[str, BySet]:
    methods = {D1: view.reading.d1, D2: "label-d2", BOTH: view.reading.d12}
    return {name: results.speedups(view, topology, method) for name, method in methods.items()}


def _quotients(top: BySet, bottom: BySet) -> BySet:
    return {name: top[name] / bottom[name] for name in top if name in bottom}


def _d2_over_d1(results: Results, view: View, topology: str) -> BySet:
    """On label counts whatever the view, so that every run picks the same better condition."""
    counts = _speedups(results, View(LABELS, Statistic.GEOMETRIC, view.reading), topology)
    return _quotients(counts[D2], counts[D1])


def _better(d2_over_d1: Ratio) -> str:
    return D2 if d2_over_d1.value > 1 else D1


def _over_sets(part: str, ratios: BySet) -> Evidence:
    return Evidence(part, pooled(ratios.values()), ratios, "" if ratios else NO_SET)


def _main_condition(results: Results, view: View) -> Iterator[Evidence]:
    for topology, (stronger, weaker) in _STRONGER_AND_WEAKER.items():
        gains = _speedups(results, view, topology)
        part = f"{stronger} on {TOPOLOGIES[topology]}"
        yield _over_sets(part, _quotients(gains[stronger], gains[weaker]))


def _d1_alone(results: Results, view: View) -> Iterator[Evidence]:
    yield _over_sets(TOPOLOGIES["random"], _speedups(results, view, "random")[D1])


def _both_conditions(results: Results, view: View) -> Iterator[Evidence]:
    for topology, graphs in TOPOLOGIES.items():
        gains, ratios = _speedups(results, view, topology), {}
        for name, duel in _d2_over_d1(results, view, topology).items():
            if all(name in each for each in gains.values()):
                both, better = gains[BOTH][name], _better(duel)
                printed = both.printed / max(gains[each][name].printed for each in (D1, D2))
                ratios[f"{name} ({better})"] = replace(both / gains[better][name], printed=printed)
        yield _over_sets(graphs, ratios)


def _growth(results: Results, view: View) -> Iterator[Evidence]:
    for topology, graphs in TOPOLOGIES.items():
        duel = pooled(_d2_over_d1(results, view, topology).values())
        speedups, better = _speedups(results, view, topology), _better(duel)
        theirs = speedups[_STRONGER_AND_WEAKER[topology][0]]
        gains = {
            name: replace(gain, printed=theirs.get(name, Ratio()).printed)
            for name, gain in speedups[better].items()
        }
        sizes = {group.name: group.shape for group in results.sets_of(topology)}
        steps = {
            f"{small} to {large}": gains[large] / gains[small]
            for small, large in pairwise(gains)
            if sizes[small] != sizes[large]
        }
        if duel.instances and steps:
            smallest, *_, largest = gains.values()
            yield Evidence(graphs, largest / smallest, steps, f"The better condition is {better}.")
        else:
            lack = (
                f"Needs D1, D2 and unpruned runs at two sizes, on {MIN_INSTANCES} instances each."
            )
            yield Evidence(graphs, remark=lack)


MAIN_CONDITION = Claim(
    key="main_condition",
    source="§4.3.1, §4.4, §6.2",
    statement="D2 gives most of the speedup on random networks and grids, D1 on complete networks.",
    quantity=(
        "The ratio is the speedup from the named condition alone, divided by the speedup from the "
        "other condition alone."
    ),
    rule=Above(1),
    gather=_main_condition,
    depends_on_reading=True,
)
D1_ALONE = Claim(
    key="d1_alone",
    source="§4.3.1",
    statement="D1 alone barely helps on random networks.",
    quantity=(
        f"The ratio is the speedup from D1 alone. The thesis measures speedups of up to {SIMILAR}, "
        "and calls them “not very significant”."
    ),
    rule=AtMost(SIMILAR),
    gather=_d1_alone,
    depends_on_reading=True,
)
BOTH_CONDITIONS = Claim(
    key="both_conditions",
    source="§4.3.1, §4.4",
    statement="Both conditions together do about as well as the better one alone.",
    quantity=(
        "The ratio is the speedup from both conditions, divided by the speedup from the better "
        "one alone. On each set, the better condition is the one that creates fewer labels."
    ),
    rule=Within(SIMILAR),
    gather=_both_conditions,
    depends_on_reading=True,
)
GAINS_GROW = Claim(
    key="gains_grow",
    source="§4.3.3, §4.4, §6.2",
    statement="The speedup from the better condition grows with the size of the graph.",
    quantity=(
        "The ratio is the better condition's speedup on the largest graphs of a type, divided by "
        "its speedup on the smallest. The better condition is the one that creates fewer labels "
        "on that type as a whole."
    ),
    rule=Above(1),
    gather=_growth,
    depends_on_reading=True,
    unit="steps in size",
)

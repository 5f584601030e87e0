"""The claims about the pruning conditions. Each depends on how D1 is read."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, Ratio, Statistic, pooled
from hvgraph.study.analysis.claims.results import NO_SET, TOPOLOGIES, Results, View
from hvgraph.study.analysis.claims.rules import SIMILAR, Above, AtMost, Within
from hvgraph.study.analysis.measures import WORK

D1, D2, BOTH = "D1", "D2", "D1+D2"
# According to the thesis.
_STRONGER_AND_WEAKER = {"random": (D2, D1), "square": (D2, D1), "complete": (D1, D2)}

BySet = Mapping[str, Ratio]


def _methods(results: Results, view: View) -> dict[str, str]:
    return {D1: view.reading.d1, D2: results.study.second_alone, BOTH: view.reading.d12}


def _speedups(results: Results, view: View, topology: str) -> dict[str, BySet]:
    methods = _methods(results, view)
    return {name: results.speedups(view, topology, method) for name, method in methods.items()}


def _quotients(top: BySet, bottom: BySet) -> BySet:
    return {name: top[name] / bottom[name] for name in top if name in bottom}


def _d2_over_d1(results: Results, view: View, topology: str) -> BySet:
    """On a count whatever the view, so that every run picks the same better condition."""
    count = next(filter(results.has, WORK))
    counts = _speedups(results, View(count, view.reading, Statistic.GEOMETRIC), topology)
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
        duels = _d2_over_d1(results, view, topology)
        better = _better(pooled(duels.values()))
        method = _methods(results, view)[better]
        sets = [group for group in results.sets_of(topology) if group.name in duels]
        savings = {group: results.saving(group, method, view.measure) for group in sets}
        steps = {
            f"{small.name} to {large.name}": savings[large] / savings[small]
            for small, large in pairwise(sets)
            if small.shape != large.shape
        }
        if steps:
            growth = savings[sets[-1]] / savings[sets[0]]
            nothing = "" if growth.instances else " It saves nothing on one of the two sets."
            yield Evidence(graphs, growth, steps, f"The better condition is {better}.{nothing}")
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
    caveat="The reading of D1 was fitted to these very speedups, so this is no independent check.",
    depends_on_reading=True,
)
BOTH_CONDITIONS = Claim(
    key="both_conditions",
    source="§4.3.1, §4.4",
    statement="Both conditions together do about as well as the better one alone.",
    quantity=(
        "The ratio is the speedup from both conditions, divided by the speedup from the better "
        "one alone. On each set, the better condition is the one that saves more labels."
    ),
    rule=Within(SIMILAR),
    gather=_both_conditions,
    depends_on_reading=True,
)
GAINS_GROW = Claim(
    key="gains_grow",
    source="§4.3.3, §4.4, §6.2",
    statement="The better condition saves more time on larger graphs.",
    quantity=(
        "The ratio is the mean work that the better condition saves on the largest graphs of a "
        "type, divided by what it saves on the smallest. The thesis says this of Figures 4.4 to "
        "4.6, which plot seconds. The claim is not about speedups: by the thesis's own mean times, "
        "that of D2 falls as random networks grow."
    ),
    rule=Above(1),
    gather=_growth,
    statistics=(Statistic.MEAN,),
    depends_on_reading=True,
    unit="steps in size",
)

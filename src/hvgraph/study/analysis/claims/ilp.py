"""Whether the thesis's algorithms are faster than SCIP on its linearizations."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, paired
from hvgraph.study.analysis.claims.results import TOPOLOGIES, Results, View
from hvgraph.study.analysis.claims.rules import FAR_FASTER, Above
from hvgraph.study.analysis.frames import (
    TREES,
    instance_sets,
    select,
    signed,
    split_sets,
)
from hvgraph.study.analysis.measures import TIME
from hvgraph.study.analysis.published import ILP_CASE, ILP_LABEL_SETTING


def _gather(results: Results, view: View) -> Iterator[Evidence]:
    for kind, runs in results.by_reference.items():
        yield from _at_one_reference(results, runs, view, ", far" if kind == "far" else "")


def _at_one_reference(
    results: Results, runs: pd.DataFrame, view: View, mark: str
) -> Iterator[Evidence]:
    column = view.measure.column
    for group in instance_sets(select(runs, method="ilp")):
        scip = select(runs, set=group.name, method="ilp")
        baseline = select(runs, set=group.name, method=results.study.baseline)
        ratio = paired(scip, baseline, column)[view.statistic]
        if results.study.in_thesis and (group.shape, "ilp") == ILP_CASE:
            ratio = replace(ratio, printed=ILP_LABEL_SETTING.speedup or ratio.printed)
        remarks = []
        if too_large := len(select(scip, status="too_large")):
            remarks.append(f"{too_large} of {len(scip)} models had too many edges or digits.")
        if baseline.empty:
            remarks.append(f"Unpruned {results.study.algorithm} did not run.")
        if group.type not in TOPOLOGIES:
            remarks.append("Not a type of graph in the thesis.")
        if ratio.instances < MIN_INSTANCES:
            remarks.append(f"A verdict needs {MIN_INSTANCES} instances.")
        decides = group.type in TOPOLOGIES and ratio.instances >= MIN_INSTANCES
        by_correlation = {
            f"Correlation {signed(part.correlation)}": (
                paired(part.rows(scip), baseline, column)[view.statistic]
            )
            for part in split_sets(scip)
            if part.correlation is not None
        }
        if mark:
            remarks.append("The far reference was chosen after the fact.")
        size = (
            ("the far reference on " if mark else "") + TOPOLOGIES.get(group.type, group.type),
            group.n,
        )
        yield Evidence(group.name + mark, ratio, by_correlation, " ".join(remarks), decides, size)


FASTER_THAN_ILP = Claim(
    key="faster_than_ilp",
    source="§4.3, §6.2",
    statement="Label setting is far faster than solving the problem as an ILP.",
    quantity=(
        "The ratio is SCIP's time divided by that of label setting without pruning, on each set "
        "that SCIP was given. The thesis says “significantly better”, which we take to mean "
        f"{FAR_FASTER} times faster."
    ),
    rule=Above(FAR_FASTER),
    gather=_gather,
    measures=(TIME,),
)

BRANCHING_BEATS_ILP = Claim(
    key="branching_beats_ilp",
    source="§6.2, a conjecture that the thesis does not test",
    statement="For spanning trees, branch and bound is faster than an ILP solver.",
    quantity=(
        "The ratio is SCIP's time on the thesis's model (5.3) divided by that of branch and bound "
        "without pruning. It is taken on each set that SCIP was given, with all its correlations "
        "together. The thesis expects “a better performance”, which we take to mean any ratio "
        "above 1. Its reason is that the model has exponentially many constraints against cycles. "
        "Our model replaces them with an equivalent, compact flow. The verdict holds "
        "only for the sizes tested."
    ),
    rule=Above(1),
    gather=_gather,
    measures=(TIME,),
    unit="correlations",
    study=TREES,
)

"""Whether the thesis's algorithms are faster than SCIP on its linearizations."""

from collections.abc import Iterator
from dataclasses import replace

from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, paired
from hvgraph.study.analysis.claims.results import TOPOLOGIES, Results, View
from hvgraph.study.analysis.claims.rules import FAR_FASTER, TIME, Above
from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    TREES,
    instance_sets,
    select,
    signed,
    split_sets,
)
from hvgraph.study.analysis.published import ILP_CASE, ILP_LABEL_SETTING


def _gather(results: Results, view: View) -> Iterator[Evidence]:
    runs, column = select(results.runs, share=FULL_SHARE), view.measure.column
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
        decides = group.type in TOPOLOGIES and ratio.instances >= MIN_INSTANCES
        by_correlation = {
            f"Correlation {signed(part.correlation)}": (
                paired(part.rows(scip), baseline, column)[view.statistic]
            )
            for part in split_sets(scip)
            if part.correlation is not None
        }
        size = TOPOLOGIES.get(group.type, group.type), group.n
        yield Evidence(group.name, ratio, by_correlation, " ".join(remarks), decides, size)


FASTER_THAN_ILP = Claim(
    key="faster_than_ilp",
    source="§4.3, §6.2",
    statement="Label setting is far faster than an ILP solver on the linearization.",
    quantity=(
        "SCIP's time over that of unpruned label setting, on each set that SCIP was given. "
        f"“Significantly better” is read as {FAR_FASTER} times faster."
    ),
    rule=Above(FAR_FASTER),
    gather=_gather,
    measures=(TIME,),
    why_not_both="SCIP creates no labels, so there are no counts to compare.",
)

BRANCHING_BEATS_ILP = Claim(
    key="branching_beats_ilp",
    source="§6.2, a conjecture that the thesis does not test",
    statement="For spanning trees, branch and bound is faster than an ILP solver.",
    quantity=(
        "SCIP's time on (5.3) over that of unpruned branch and bound, on each set that SCIP was "
        "given, all correlations together. “A better performance” is read as any ratio above 1. "
        "The thesis argues from the exponential number of subtour constraints; our model has an "
        "equivalent, compact flow in their place. The verdict holds for these sizes only."
    ),
    rule=Above(1),
    gather=_gather,
    measures=(TIME,),
    why_not_both="A node of SCIP's search is far more work, so counts do not compare.",
    unit="correlations",
    study=TREES,
)

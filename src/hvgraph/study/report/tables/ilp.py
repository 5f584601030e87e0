"""The comparison of section 4.3: SCIP against the unpruned algorithm."""

import math
from collections.abc import Iterator
from itertools import product

import pandas as pd

from hvgraph.study.analysis.frames import Study, by_reference, floats, select, split_sets, times
from hvgraph.study.analysis.published import ILP_CASE, ILP_CUTOFF, ILP_LABEL_SETTING, ILP_SCIP
from hvgraph.study.analysis.statistics import speedup, summarize, timed_speedup
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.table import Line, Record, Table

COLUMNS = (
    *records.SET_COLUMNS,
    *("method", "cutoff"),
    *records.OUTCOME_COLUMNS,
    *records.sample_columns("seconds"),
    *records.sample_columns("baseline_seconds"),
    *records.speedup_columns("speedup"),
    *("speedup_at_least", "gaps_known", "gap_mean"),
    *records.sample_columns("thesis_seconds"),
    *records.printed_columns("baseline_seconds"),
    *("reference_kind", "cpu_seconds_mean", "nodes_mean"),
)
TIME_NOTE = (
    "The model ilp is the thesis's integer linear program, and conic is a more compact model of "
    "ours. Times are mean ± standard deviation over the instances that SCIP solved, and include "
    "building the model."
)
TOO_LARGE_NOTE = (
    "A model is too large if it would not fit in memory or its costs have too many digits."
)
FAR_NOTE = (
    "The near reference is the nadir plus one, or your own. The far one is 1 plus the sum of each "
    "cost over all edges, as in §3.7. The thesis does not say which it gave SCIP, and we added far "
    "after the fact. Its speedups of D2 need a near one."
)
WORK_NOTE = (
    "CPU time and nodes are means over all runs, the cut-off ones included. CPU time also covers "
    "starting SCIP's process."
)
SPEEDUP_NOTE = (
    "Speedup is the mean over the instances, as in the thesis. Brackets hold a 95% bootstrap "
    "interval over instances and timing processes."
)
UNSOLVED_NOTE = (
    "Where SCIP solved no instance, the unpruned time covers all that SCIP was given. A "
    "speedup marked > uses the time at which SCIP was cut off, so the true speedup is higher."
)
GAP_NOTE = (
    "Gap says how far the cut-off runs were from proving their solution best. It is the mean "
    "of (bound − value) / bound. In parentheses is the number of runs that had both a "
    "solution and a bound."
)
THESIS_NOTE = (
    f"The thesis has results only for complete graphs with n = 25: {ILP_SCIP.mean} ± "
    f"{ILP_SCIP.sd} s for SCIP 7 against {ILP_LABEL_SETTING.mean:.3f} ± "
    f"{ILP_LABEL_SETTING.sd:.3f} s for label setting, a speedup of {ILP_LABEL_SETTING.speedup:,}. "
    "That is over its own formulation. The rows of conic give the speedup over a compact one."
)


def ilp_comparison(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """A row for each set, model and reference that SCIP was given."""
    frame = pd.DataFrame(list(_records(runs, instances, study)), columns=list(COLUMNS))
    has_far = bool((frame["reference_kind"] == "far").any())
    return Table.of(
        f"SCIP against unpruned {study.algorithm}",
        frame,
        [line for record in records.rows_of(frame) for line in _lines(record, has_far)],
        notes={
            **display.counterpart_note(study, "§4.3"),
            TIME_NOTE: True,
            WORK_NOTE: bool(frame["cpu_seconds_mean"].notna().any()),
            FAR_NOTE: has_far,
            TOO_LARGE_NOTE: bool(frame["too_large"].any()),
            SPEEDUP_NOTE: bool(frame["speedup_mean"].notna().any()),
            UNSOLVED_NOTE: bool((frame["solved"] == 0).any()),
            GAP_NOTE: bool(frame["gaps_known"].any()),
            THESIS_NOTE: study.in_thesis,
        },
        if_empty="There are no runs of SCIP." + (f" {THESIS_NOTE}" if study.in_thesis else ""),
    )


def _records(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Iterator[Record]:
    kinds = by_reference(runs, study).items()
    for group, method, (kind, its) in product(split_sets(instances), study.models, kinds):
        own, baseline = (select(group.rows(its), method=each) for each in (method, study.baseline))
        if own.empty:
            continue
        record = records.set_fields(group) | {"method": method, "reference_kind": kind}
        if study.in_thesis and (group.shape, method) == ILP_CASE:
            record |= records.printed_fields("seconds", ILP_SCIP)
            record |= records.printed_fields("baseline_seconds", ILP_LABEL_SETTING)
        yield record | _measures(own, baseline)


def _measures(runs: pd.DataFrame, baseline_runs: pd.DataFrame) -> Record:
    solved, baseline = times(runs), times(baseline_runs)
    cut_off = select(runs, status="time_limit").set_index("instance")
    compared = runs["instance"] if solved.empty else solved.index
    gaps = _gaps(cut_off)
    record = {
        "cutoff": runs["cutoff"].max(),
        **records.outcome_fields(runs),
        **records.sample_fields("seconds", solved),
        **records.sample_fields("baseline_seconds", baseline[baseline.index.isin(compared)]),
        **records.speedup_fields("speedup", timed_speedup(runs, baseline_runs)),
        "cpu_seconds_mean": runs["cpu_seconds"].where(runs["cpu_seconds"] > 0).mean(),
        "nodes_mean": runs["expanded"].mean(),
        "gaps_known": len(gaps),
        "gap_mean": summarize(gaps).mean,
    }
    if solved.empty:
        # Time spent past the cutoff went into stopping, so it proves nothing.
        searched = cut_off[["seconds", "cutoff"]].min(axis="columns")
        record["speedup_at_least"] = speedup(searched, baseline).mean
    return record


def _gaps(runs: pd.DataFrame) -> "pd.Series[float]":
    # Relative to the bound, because the value of a solution can be 0.
    value, bound = floats(runs["value"]), floats(runs["bound"])
    return ((bound - value) / bound).dropna().clip(lower=0)


def _lines(record: Record, has_far: bool) -> list[Line]:
    at_least = display.significant(record["speedup_at_least"])
    gap = display.significant(100 * record["gap_mean"])
    ours = {
        **display.set_cells(record),
        "Model": record["method"] + (f", {record['reference_kind']}" if has_far else ""),
        "Cutoff (s)": "" if math.isnan(record["cutoff"]) else f"{record['cutoff']:,g}",
        "Solved": str(record["solved"]),
        "Cut off": str(record["cut_off"]),
        "Out of memory": str(record["out_of_memory"] or ""),
        "Too large": str(record["too_large"] or ""),
        "SCIP (ms)": display.duration(record, "seconds"),
        "CPU (s)": display.significant(record["cpu_seconds_mean"]),
        "Nodes": display.significant(record["nodes_mean"]),
        "Unpruned (ms)": display.duration(record, "baseline_seconds"),
        "Speedup": f"> {at_least}" if at_least else display.significant(record["speedup_mean"]),
        "Geometric mean": display.geomean(record, "speedup"),
        "Gap": f"{gap}% ({record['gaps_known']})" if gap else "",
    }
    if math.isnan(record["thesis_speedup"]):
        return [ours]
    theirs = {
        "Set": record["set"],
        "Model": "thesis",
        "Cutoff (s)": f"{ILP_CUTOFF:,}",
        "SCIP (ms)": display.plus_minus(
            *(display.count(each * display.MILLISECONDS) for each in (ILP_SCIP.mean, ILP_SCIP.sd))
        ),
        "Unpruned (ms)": display.duration(record, "thesis_baseline_seconds"),
        "Speedup": f"{record['thesis_speedup']:,.0f}",
    }
    return [ours, theirs]

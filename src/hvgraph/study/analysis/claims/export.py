"""`claims.csv`: a row for each claim's verdict, then one for each view, part and set."""

from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from hvgraph.io.spreadsheet import as_text
from hvgraph.study.analysis.claims.judgement import Judgement
from hvgraph.study.analysis.claims.ratios import Ratio, Statistic
from hvgraph.study.analysis.claims.results import View
from hvgraph.study.analysis.claims.rules import Verdict
from hvgraph.study.analysis.claims.sentences import exceptions, limits

COLUMNS = (
    *("claim", "measure", "part", "verdict", "ratio", "low", "high", "instances"),
    *("mixes_cpus", "remark", "rule", "reading", "set", "mean", "mean_low", "mean_high"),
    *("by_geomean", "by_mean", "thesis", "thesis_in_interval"),
    *("holds_under", "fails_under", "missing_readings", "notes"),
)
_BY = {Statistic.GEOMETRIC: "by_geomean", Statistic.MEAN: "by_mean"}
_UNCOUNTED = "not counted"


def to_csv(judgements: Iterable[Judgement]) -> str:
    rows = [row for judgement in judgements for row in _rows(judgement)]
    frame = pd.DataFrame(rows, columns=list(COLUMNS)).astype({"instances": "Int64"})
    return frame.to_csv(index=False, float_format="%.6g", lineterminator="\r\n")


def _rows(judgement: Judgement) -> Iterator[dict[str, object]]:
    yield _whole(judgement)
    claim = judgement.claim
    for view in judgement.evidence:
        if view.statistic != judgement.view.statistic:
            continue  # both means share a row
        by_statistic = [judgement.evidence[view._replace(statistic=s)] for s in claim.statistics]
        for same in zip(*by_statistic, strict=True):
            first = same[0]
            part = {**_named(judgement, view), "part": as_text(first.part)}
            counts = first.decides and view == judgement.view
            yield {
                **part,
                **_numbers(judgement, [each.ratio for each in same]),
                "verdict": judgement.says(first.ratio) if counts else _UNCOUNTED,
                "mixes_cpus": view.measure.timed and len(first.ratio.cpus) > 1,
                "remark": first.remark,
            }
            for name in first.sets:
                numbers = _numbers(judgement, [each.sets[name] for each in same])
                yield {**part, **numbers, "verdict": _UNCOUNTED, "set": as_text(name)}


def _whole(judgement: Judgement) -> dict[str, object]:
    claim, view = judgement.claim, judgement.view
    under: Mapping[str, Verdict | None] = {
        reading.name: judgement.verdict_in(other) if other in judgement.evidence else None
        for reading in (claim.study.readings if claim.depends_on_reading else ())
        for other in [view._replace(reading=reading)]
    }

    def readings_with(verdict: Verdict | None) -> str:
        return " ".join(name for name, given in under.items() if given == verdict)

    return {
        **_named(judgement, view),
        "verdict": judgement.verdict,
        "mixes_cpus": judgement.mixes_cpus(view),
        "remark": claim.statement,
        "rule": f"confirmed if the interval is {claim.rule}, contradicted if none of it is",
        **{_BY[s]: judgement.verdict_in(view._replace(statistic=s)) for s in claim.statistics},
        "holds_under": readings_with(Verdict.CONFIRMED),
        "fails_under": readings_with(Verdict.CONTRADICTED),
        "missing_readings": readings_with(None),
        "notes": as_text(" ".join([*limits(judgement), *exceptions(judgement)])),
    }


def _named(judgement: Judgement, view: View) -> dict[str, object]:
    reading = view.reading.name if judgement.claim.depends_on_reading else ""
    return {"claim": judgement.claim.key, "measure": view.measure.name, "reading": reading}


def _numbers(judgement: Judgement, ratios: list[Ratio]) -> dict[str, object]:
    by_statistic = dict(zip(judgement.claim.statistics, ratios, strict=True))
    ratio, mean = ratios[0], by_statistic[Statistic.MEAN]
    return {
        **dict(zip(("ratio", "low", "high"), (ratio.value, *ratio.interval), strict=True)),
        **dict(zip(("mean", "mean_low", "mean_high"), (mean.value, *mean.interval), strict=True)),
        **{_BY[statistic]: judgement.says(each) for statistic, each in by_statistic.items()},
        "instances": ratio.instances,
        "thesis": mean.printed,
        "thesis_in_interval": mean.covers_printed,
    }

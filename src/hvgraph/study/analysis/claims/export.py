"""`claims.csv`: a row for each claim and measure, then one for each part, reading and set."""

from collections.abc import Iterable, Iterator

import pandas as pd

from hvgraph.io.spreadsheet import as_text
from hvgraph.study.analysis.claims.judgement import Estimate, Judgement
from hvgraph.study.analysis.claims.ratios import Statistic
from hvgraph.study.analysis.claims.rules import Verdict
from hvgraph.study.analysis.claims.sentences import against_thesis, limits, notes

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
    claim = judgement.claim
    for measure, findings in judgement.findings.items():
        common = {"claim": claim.key, "measure": measure.name}
        said = [*limits(judgement), *notes(judgement, measure), against_thesis(judgement)]
        yield {
            **common,
            "verdict": judgement.verdict(measure),
            "mixes_cpus": judgement.mixes_cpus(measure),
            "remark": claim.statement,
            "rule": claim.rule.describe(),
            **{_BY[each]: judgement.by(each, measure) for each in claim.statistics},
            "holds_under": " ".join(judgement.readings_with(Verdict.CONFIRMED, measure)),
            "fails_under": " ".join(judgement.readings_with(Verdict.CONTRADICTED, measure)),
            "missing_readings": " ".join(judgement.missing_readings),
            "notes": as_text(" ".join(said).strip()),
        }
        for finding in findings:
            part = {**common, "part": as_text(finding.part), "reading": finding.reading}
            yield {
                **part,
                **_numbers(finding.estimate),
                "verdict": finding.verdict or _UNCOUNTED,
                "mixes_cpus": finding.mixes_cpus,
                "remark": finding.remark,
            }
            for name, own in finding.sets.items():
                yield {**part, **_numbers(own), "verdict": _UNCOUNTED, "set": as_text(name)}


def _numbers(estimate: Estimate) -> dict[str, object]:
    ratio, mean = estimate.first, estimate.like_thesis
    return {
        **dict(zip(("ratio", "low", "high"), (ratio.value, *ratio.interval), strict=True)),
        **dict(zip(("mean", "mean_low", "mean_high"), (mean.value, *mean.interval), strict=True)),
        **{_BY[statistic]: verdict for statistic, verdict in estimate.says.items()},
        "instances": ratio.instances,
        "thesis": mean.printed,
        "thesis_in_interval": mean.covers_printed,
    }

"""`claims.csv`: a row for each claim and measure, followed by a row for each of its parts."""

from collections.abc import Iterable, Iterator

import pandas as pd

from hvgraph.io.spreadsheet import as_text
from hvgraph.study.analysis.claims.claim import Judgement

COLUMNS = (
    *("claim", "measure", "part", "verdict", "ratio", "low", "high", "instances"),
    *("mixes_cpus", "remark", "rule"),
)


def to_csv(judgements: Iterable[Judgement]) -> str:
    rows = [row for judgement in judgements for row in _rows(judgement)]
    frame = pd.DataFrame(rows, columns=list(COLUMNS)).astype({"instances": "Int64"})
    return frame.to_csv(index=False, float_format="%.6g", lineterminator="\r\n")


def _rows(judgement: Judgement) -> Iterator[dict[str, object]]:
    claim = judgement.claim
    for measure, findings in judgement.findings.items():
        common = {"claim": claim.key, "measure": measure.name}
        yield {
            **common,
            "verdict": judgement.verdict(measure),
            "mixes_cpus": judgement.mixes_cpus(measure),
            "remark": claim.statement,
            "rule": claim.rule.describe(measure.margin),
        }
        for evidence, verdict, remark, mixes_cpus in findings:
            low, high = evidence.ratio.interval
            yield {
                **common,
                "part": as_text(evidence.part),
                "verdict": verdict or "not counted",
                "ratio": evidence.ratio.value,
                "low": low,
                "high": high,
                "instances": evidence.ratio.instances,
                "mixes_cpus": mixes_cpus,
                "remark": remark,
            }

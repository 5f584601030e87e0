"""A claim, the evidence on it, and what follows."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, Ratio
from hvgraph.study.analysis.claims.rules import (
    LABELS,
    TIME,
    Above,
    Measure,
    Verdict,
    Within,
    overall,
)
from hvgraph.study.analysis.frames import PATHS, Study, select


class Results(NamedTuple):
    """The rows of one study."""

    study: Study
    runs: pd.DataFrame
    instances: pd.DataFrame


@dataclass(frozen=True)
class Evidence:
    """The ratio that bears on one part of a claim."""

    part: str
    ratio: Ratio = field(default_factory=Ratio)
    behind: Mapping[str, Ratio] = field(default_factory=dict)  # what the ratio is made from
    remark: str = ""
    decides: bool = True  # false if it is shown only for information


@dataclass(frozen=True)
class Claim:
    key: str
    source: str
    statement: str
    quantity: str  # what the ratio is, for readers
    rule: Above | Within
    gather: Callable[[Results, Measure], Iterable[Evidence]]
    measures: tuple[Measure, ...] = (TIME, LABELS)
    why_not_both: str = ""  # why time or label counts do not apply
    study: Study = PATHS

    def judge(self, runs: pd.DataFrame, instances: pd.DataFrame) -> "Judgement":
        rows = (select(frame, study=self.study.name) for frame in (runs, instances))
        results = Results(self.study, *rows)
        findings = {
            measure: [self._weigh(evidence, measure) for evidence in self.gather(results, measure)]
            for measure in self.measures
        }
        return Judgement(self, findings)

    def _weigh(self, evidence: Evidence, measure: Measure) -> "Finding":
        ratio = evidence.ratio
        remarks = [evidence.remark]
        if 0 < ratio.instances < MIN_INSTANCES:
            remarks.append(f"A verdict needs {MIN_INSTANCES} instances.")
        if ratio.may_be_higher or ratio.may_be_lower:
            remarks.append("Runs stopped by a limit give only a bound.")
        return Finding(
            evidence,
            self.rule.decide(*ratio.interval, measure.margin) if evidence.decides else None,
            " ".join(filter(None, remarks)),
            mixes_cpus=measure == TIME and len(ratio.cpus) > 1,
        )


class Finding(NamedTuple):
    evidence: Evidence
    verdict: Verdict | None
    remark: str
    mixes_cpus: bool


class Judgement(NamedTuple):
    """A claim's findings. Every measure has the same parts, in the same order."""

    claim: Claim
    findings: Mapping[Measure, list[Finding]]

    def verdict(self, measure: Measure) -> Verdict:
        return overall(each.verdict for each in self.findings[measure] if each.verdict)

    def counted(self, measure: Measure) -> list[Finding]:
        return [each for each in self.findings[measure] if each.verdict]

    def lacks_data(self, measure: Measure) -> bool:
        return all(each.evidence.ratio.instances < MIN_INSTANCES for each in self.counted(measure))

    def mixes_cpus(self, measure: Measure) -> bool:
        return any(each.mixes_cpus for each in self.counted(measure))

    def parts(self, measure: Measure, verdict: Verdict) -> list[str]:
        return [each.evidence.part for each in self.findings[measure] if each.verdict == verdict]

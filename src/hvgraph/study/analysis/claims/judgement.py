"""From evidence to verdicts: a verdict stands only if every way of looking gives it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, Ratio, Statistic
from hvgraph.study.analysis.claims.results import Results, View
from hvgraph.study.analysis.claims.rules import LABELS, Measure, Verdict, overall, unanimous


class Estimate(NamedTuple):
    """One ratio by each statistic, and what its interval alone says."""

    ratios: Mapping[Statistic, Ratio]
    says: Mapping[Statistic, Verdict]

    @property
    def first(self) -> Ratio:
        """By the geometric mean, if the claim has one."""
        return next(iter(self.ratios.values()))

    @property
    def like_thesis(self) -> Ratio:
        return self.ratios[Statistic.MEAN]

    @property
    def agreed(self) -> Verdict:
        return unanimous(self.says.values())


@dataclass(frozen=True)
class Finding:
    """One part of a claim, on one measure and under one reading."""

    part: str
    reading: str  # empty if the claim does not depend on one
    estimate: Estimate
    sets: Mapping[str, Estimate]
    verdict: Verdict | None  # None if the part does not count
    remark: str
    size: tuple[str, int] | None
    mixes_cpus: bool

    @property
    def support(self) -> int:
        """How many of its sets confirm the claim on their own."""
        return sum(each.agreed == Verdict.CONFIRMED for each in self.sets.values())

    @property
    def has_dissent(self) -> bool:
        """Whether a set that is large enough for a verdict of its own gives another."""
        large = (each for each in self.sets.values() if each.first.instances >= MIN_INSTANCES)
        return any(each.agreed != self.verdict for each in large)


class Judgement(NamedTuple):
    """A claim's findings. Every measure has the same parts and readings, in the same order."""

    claim: Claim
    findings: Mapping[Measure, list[Finding]]
    readings: list[str]
    missing_readings: list[str]

    def verdict(self, measure: Measure) -> Verdict:
        return unanimous(self.under(reading, measure) for reading in self.readings)

    def under(self, reading: str, measure: Measure) -> Verdict:
        findings = self.findings[measure]
        return overall(
            each.verdict for each in findings if each.verdict and each.reading == reading
        )

    def by(self, statistic: Statistic, measure: Measure) -> Verdict:
        """What the intervals of one statistic say, before the further demands on time."""
        counted = self.counted(measure)
        return unanimous(
            overall(each.estimate.says[statistic] for each in counted if each.reading == reading)
            for reading in self.readings
        )

    def readings_with(self, verdict: Verdict, measure: Measure) -> list[str]:
        return [each for each in self.readings if each and self.under(each, measure) == verdict]

    def counted(self, measure: Measure) -> list[Finding]:
        return [each for each in self.findings[measure] if each.verdict]

    def parts(self, measure: Measure) -> dict[str, list[Finding]]:
        """The parts that count, each under every reading."""
        parts: dict[str, list[Finding]] = {}
        for finding in self.counted(measure):
            parts.setdefault(finding.part, []).append(finding)
        return parts

    def lacks_data(self, measure: Measure) -> bool:
        return all(each.estimate.first.instances < MIN_INSTANCES for each in self.counted(measure))

    def mixes_cpus(self, measure: Measure) -> bool:
        return any(each.mixes_cpus for each in self.counted(measure))


def weigh(claim: Claim, results: Results) -> Judgement:
    findings: dict[Measure, list[Finding]] = {}
    for measure in claim.measures:
        counts = {(each.part, each.reading): each.verdict for each in findings.get(LABELS, [])}
        findings[measure] = [
            _finding(claim, measure, reading, evidence, counts)
            for reading, evidence in _gather(claim, results, measure)
        ]
    if not claim.depends_on_reading:
        return Judgement(claim, findings, [""], [])
    readings = claim.study.readings
    missing = [each.name for each in readings if results.lacks(each)]
    return Judgement(claim, findings, [each.name for each in readings], missing)


def _gather(
    claim: Claim, results: Results, measure: Measure
) -> Iterator[tuple[str, tuple[Evidence, ...]]]:
    """Each part under each reading, with its evidence by each statistic."""
    readings = claim.study.readings if claim.depends_on_reading else claim.study.readings[:1]
    by_reading = []
    for reading in readings:
        views = (View(measure, statistic, reading) for statistic in claim.statistics)
        by_reading.append(list(zip(*(claim.gather(results, view) for view in views), strict=True)))
    names = [each.name if claim.depends_on_reading else "" for each in readings]
    for part in zip(*by_reading, strict=True):
        yield from zip(names, part, strict=True)


def _finding(
    claim: Claim,
    measure: Measure,
    reading: str,
    evidence: tuple[Evidence, ...],
    counts: Mapping[tuple[str, str], Verdict | None],
) -> Finding:
    first = evidence[0]
    estimate = _estimate(claim, [each.ratio for each in evidence])
    doubt = _doubt(claim, measure, estimate, counts.get((first.part, reading)))
    verdict = Verdict.INCONCLUSIVE if doubt else estimate.agreed
    remarks = [first.remark, doubt]
    if 0 < first.ratio.instances < MIN_INSTANCES:
        remarks.append(f"A verdict needs {MIN_INSTANCES} instances.")
    if first.ratio.may_be_higher or first.ratio.may_be_lower:
        remarks.append("Runs stopped by a limit give only a bound.")
    return Finding(
        first.part,
        reading,
        estimate,
        {name: _estimate(claim, [each.sets[name] for each in evidence]) for name in first.sets},
        verdict if first.decides else None,
        " ".join(filter(None, remarks)),
        first.size,
        mixes_cpus=measure.timed and len(first.ratio.cpus) > 1,
    )


def _estimate(claim: Claim, ratios: list[Ratio]) -> Estimate:
    named = dict(zip(claim.statistics, ratios, strict=True))
    return Estimate(named, {by: claim.rule.decide(*ratio.interval) for by, ratio in named.items()})


def _doubt(claim: Claim, measure: Measure, estimate: Estimate, on_counts: Verdict | None) -> str:
    """Why what an interval says does not stand, if it does not."""
    if len(set(estimate.says.values())) > 1:
        return "The two means give different verdicts."
    if estimate.agreed == Verdict.INCONCLUSIVE or not measure.timed:
        return ""
    if on_counts and on_counts != estimate.agreed:
        return "The label counts do not give the same verdict."
    if claim.rule.decide(*estimate.first.widened) != estimate.agreed:
        return "Too near the threshold for a verdict on time."
    return ""

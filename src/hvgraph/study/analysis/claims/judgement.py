"""From evidence to one verdict for each claim, and what other views of the same runs would give."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, Ratio
from hvgraph.study.analysis.claims.results import Results, View
from hvgraph.study.analysis.claims.rules import Verdict, overall


class Judgement(NamedTuple):
    claim: Claim
    view: View
    """The one that gives the verdict."""
    evidence: Mapping[View, list[Evidence]]
    """Every view has the same parts, in the same order."""

    @property
    def verdict(self) -> Verdict:
        return self.verdict_in(self.view)

    def verdict_in(self, view: View) -> Verdict:
        return overall(self.says(each.ratio) for each in self.evidence[view] if each.decides)

    def says(self, ratio: Ratio) -> Verdict:
        return self.claim.rule.decide(*ratio.interval)

    def passes_as_printed(self, ratio: Ratio) -> bool:
        """Whether the thesis's own figures pass the test. If not, it misreads the claim."""
        return self.claim.rule.decide(ratio.printed, ratio.printed) == Verdict.CONFIRMED

    @property
    def parts(self) -> list[Evidence]:
        """Those that count towards the verdict."""
        return [each for each in self.evidence[self.view] if each.decides]

    @property
    def lacks_data(self) -> bool:
        return all(each.ratio.instances < MIN_INSTANCES for each in self.parts)

    def alternatives(self) -> Iterator[tuple[str, View]]:
        """The views that differ from the deciding one in a single choice, by its name."""
        for view in self.evidence:
            changed = [new for new, old in zip(view, self.view, strict=True) if new != old]
            if len(changed) == 1:
                yield str(changed[0]), view

    def mixes_cpus(self, view: View) -> bool:
        counted = (each for each in self.evidence[view] if each.decides)
        return view.measure.timed and any(len(each.ratio.cpus) > 1 for each in counted)


def weigh(claim: Claim, results: Results) -> Judgement:
    measure, *other_measures = [each for each in claim.measures if results.has(each)]
    reading, *other_readings = results.study.readings
    choices = [(measure, reading)]
    if claim.depends_on_reading:
        choices += [(measure, other) for other in other_readings if not results.lacks(other)]
    choices += [(other, reading) for other in other_measures]
    views = [View(*choice, statistic) for statistic in claim.statistics for choice in choices]
    return Judgement(claim, views[0], {view: list(claim.gather(results, view)) for view in views})

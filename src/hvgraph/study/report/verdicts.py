"""Verdicts and their ratios, as the page and the terminal show them."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from hvgraph.study.analysis.claims import Judgement
from hvgraph.study.analysis.claims.ratios import Ratio
from hvgraph.study.analysis.claims.rules import Verdict
from hvgraph.study.analysis.claims.sentences import limits
from hvgraph.study.report.tables.display import significant

_SIGNS = {(False, False): "", (True, False): "≥ ", (False, True): "≤ ", (True, True): "≈ "}


class Alternatives(NamedTuple):
    """The verdicts that other choices would give. None where a choice does not arise."""

    choices: list[str]
    rows: list[tuple[Judgement, list[Verdict | None]]]


def estimate(ratio: Ratio) -> str:
    if not ratio.instances:
        return "no data"
    return _SIGNS[ratio.may_be_higher, ratio.may_be_lower] + significant(ratio.value)


def interval(ratio: Ratio) -> str:
    low, high = ratio.interval
    if math.isnan(low):
        return ""
    return f"[{significant(low)}, {'∞)' if math.isinf(high) else significant(high) + ']'}"


def span(judgement: Judgement) -> str:
    """From the least to the greatest ratio of a claim's parts."""
    ratios = [each.ratio for each in judgement.parts if each.ratio.instances]
    ratios.sort(key=lambda ratio: ratio.log)
    return " to ".join(dict.fromkeys(map(estimate, ratios[:1] + ratios[-1:])))


def summary_line(judgement: Judgement) -> str:
    claim = judgement.claim
    verdict = f"{judgement.verdict.capitalize()} on {judgement.view.measure}"
    number = (
        f": the ratio is {ratios}, and must be {claim.rule}" if (ratios := span(judgement)) else ""
    )
    return " ".join([claim.statement, f"{verdict}{number}.", *limits(judgement)])


def alternatives(judgements: Iterable[Judgement]) -> Alternatives:
    """For the claims that are judged on a count, which leaves the most to choose."""
    by_claim = [
        (each, {name: each.verdict_in(view) for name, view in each.alternatives()})
        for each in judgements
        if len(each.claim.measures) > 1 and not each.lacks_data
    ]
    choices = list(dict.fromkeys(name for _, verdicts in by_claim for name in verdicts))
    return Alternatives(choices, [(each, [*map(said.get, choices)]) for each, said in by_claim])

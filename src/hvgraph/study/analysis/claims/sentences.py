"""What a reader has to know beside a verdict, in plain sentences."""

from collections.abc import Iterable, Iterator

from hvgraph.study.analysis.claims.judgement import Finding, Judgement
from hvgraph.study.analysis.claims.rules import Measure, Verdict, unanimous

_VERBS = {Verdict.CONFIRMED: "Holds", Verdict.CONTRADICTED: "Fails"}


def summary_lines(judgements: Iterable[Judgement]) -> list[str]:
    """A line for each claim: its statement, then its verdict on each measure."""
    lines = []
    for judgement in judgements:
        claim = judgement.claim
        verdicts = "; ".join(_in_brief(judgement, measure) for measure in claim.measures)
        words = claim.statement, f"On {verdicts}.", *limits(judgement)
        lines.append(" ".join(words))
    return lines


def limits(judgement: Judgement) -> Iterator[str]:
    """What the run leaves out, on every measure."""
    if missing := judgement.missing_readings:
        yield f"This run lacks {_readings(missing)}, so it cannot settle the claim."
    counted = judgement.counted(judgement.claim.measures[0])
    nodes: dict[str, list[str]] = {}
    for graphs, n in sorted({each.size for each in counted if each.size}):
        nodes.setdefault(graphs, []).append(str(n))
    if nodes:
        sizes = [f"{graphs} of {_listed(each)} nodes" for graphs, each in nodes.items()]
        yield f"The evidence covers only {_listed(sizes)}."


def notes(judgement: Judgement, measure: Measure) -> Iterator[str]:
    """Where a claim holds and fails, if the verdict alone would hide it."""
    if judgement.lacks_data(measure):
        yield "Too few instances were run with the methods that this claim needs."
        return
    verdict, parts = judgement.verdict(measure), judgement.parts(measure)
    for outcome, verb in _VERBS.items():
        if verdict == Verdict.INCONCLUSIVE and (names := judgement.readings_with(outcome, measure)):
            yield f"{verb} under {_readings(names)}."
    settled_by_some = any(judgement.readings_with(outcome, measure) for outcome in _VERBS)
    if judgement.claim.depends_on_reading and not settled_by_some:
        yield "No reading of D1 in this run settles it."
    for outcome, verb in _VERBS.items():
        names = [part for part, findings in parts.items() if _agreed(findings) == outcome]
        if 0 < len(names) < len(parts):
            yield f"{verb} for {_listed(names)}."
    says = {by: judgement.by(by, measure) for by in judgement.claim.statistics}
    if len(set(says.values())) > 1:
        apart = ", and ".join(f"{said} by the {by}" for by, said in says.items())
        yield f"It would be {apart}."
    elif verdict not in says.values():
        yield "The times point one way, but too narrowly, or the label counts do not agree."
    for part, findings in parts.items():
        yield from _support(judgement, part, findings)


def against_thesis(judgement: Judgement) -> str:
    """Whether the figures that the thesis prints lie in our intervals, whatever the verdict."""
    covered: dict[str, bool] = {}
    for finding in judgement.findings[judgement.claim.measures[-1]]:
        if (inside := finding.estimate.like_thesis.covers_printed) is not None:
            covered[finding.part] = inside or covered.get(finding.part, False)
    if not covered:
        return ""
    inside_count = sum(covered.values())
    if not inside_count:
        return "The thesis's own figures lie outside our intervals."
    where = f" for {inside_count} of the claim's {len(covered)} parts" if len(covered) > 1 else ""
    when = ", under at least one reading" if judgement.claim.depends_on_reading else ""
    return f"The thesis's own figure lies in our interval{where}{when}."


def _support(judgement: Judgement, part: str, findings: list[Finding]) -> Iterator[str]:
    """Say how many sets support a part, wherever pooling decided it and the sets differ."""
    claim = judgement.claim
    split = [each for each in findings if each.verdict in _VERBS and each.has_dissent]
    if split:
        fewest, most = min(each.support for each in split), max(each.support for each in split)
        count = f"{fewest}" if fewest == most else f"{fewest} to {most}"
        names = [each.reading for each in split]
        under = f" under {_readings(names)}" if len(split) < len(findings) else ""
        total = max(len(each.sets) for each in split)
        yield _sentence(f"{part}: supported by {count} of {total} {claim.unit}{under}")


def _in_brief(judgement: Judgement, measure: Measure) -> str:
    verdict = judgement.verdict(measure)
    holding = judgement.readings_with(Verdict.CONFIRMED, measure)
    partly = holding and verdict == Verdict.INCONCLUSIVE
    return f"{measure.name}: {verdict}" + (f" (holds under {_readings(holding)})" if partly else "")


def _agreed(findings: list[Finding]) -> Verdict:
    return unanimous(each.verdict for each in findings if each.verdict)


def _readings(names: list[str]) -> str:
    return f"the reading{'s' if len(names) > 1 else ''} {_listed(names)}"


def _listed(words: list[str]) -> str:
    *most, last = words
    return f"{', '.join(most)} and {last}" if most else last


def _sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."

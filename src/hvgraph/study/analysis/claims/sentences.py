"""What a reader has to know beside a verdict, in plain sentences."""

from collections.abc import Iterator

from hvgraph.study.analysis.claims.judgement import Judgement
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES
from hvgraph.study.analysis.claims.rules import Verdict

_VERBS = {Verdict.CONFIRMED: "Holds", Verdict.CONTRADICTED: "Fails"}


def limits(judgement: Judgement) -> Iterator[str]:
    """Why the verdict says less than it seems to."""
    claim, view = judgement.claim, judgement.view
    if judgement.lacks_data:
        yield "Too few instances were run with the methods that this claim needs."
        return
    if view.measure != claim.measures[0]:
        yield f"This run has no count of {claim.measures[0].name}."
    if claim.depends_on_reading and view.reading != (best := claim.study.readings[0]):
        yield f"This run lacks the reading {best.name}, so D1 is read as {view.reading.name}."
    elif claim.caveat:
        yield claim.caveat
    nodes: dict[str, list[str]] = {}
    for graphs, n in sorted({each.size for each in judgement.parts if each.size}):
        nodes.setdefault(graphs, []).append(str(n))
    if nodes:
        sizes = [f"{graphs} of {_listed(each)} nodes" for graphs, each in nodes.items()]
        yield f"The evidence covers only {_listed(sizes)}."


def exceptions(judgement: Judgement) -> Iterator[str]:
    """Where the parts differ from the whole, or the sets from their part."""
    parts = judgement.parts
    for outcome, verb in _VERBS.items():
        names = [each.part for each in parts if judgement.says(each.ratio) == outcome]
        if 0 < len(names) < len(parts):
            yield f"{verb} for {_listed(names)}."
    for each in parts:
        pooled = judgement.says(each.ratio)
        alone = [judgement.says(r) for r in each.sets.values() if r.instances >= MIN_INSTANCES]
        if pooled in _VERBS and set(alone) - {pooled}:
            support = f"{alone.count(Verdict.CONFIRMED)} of {len(alone)} {judgement.claim.unit}"
            yield f"{each.part[0].upper()}{each.part[1:]}: supported by {support}."


def _listed(words: list[str]) -> str:
    *most, last = words
    return f"{', '.join(most)} and {last}" if most else last

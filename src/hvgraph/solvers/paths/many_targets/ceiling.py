"""Keeps a search near its targets: a label that is beaten at all of them is of no use.

A ceiling is the worst of each cost over one label from each target. Ceilings lie in the label
set of a node that no arc reaches, which `many_costs/labels.py` takes for its one target.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import Records, inline, kernel, record
from hvgraph.solvers.paths.many_costs.label_sets import (
    LabelSets,
    insert_label,
    is_covered,
    make_room,
)
from hvgraph.solvers.paths.many_costs.reduced import ReducedStar

_FIELD = record(word="i8", mask="i8")


class Ceilings(NamedTuple):
    targets: Integers
    node: int
    """The node in whose label set they lie."""
    fields: Records
    """Where each packed cost is."""
    current: Integers


def new_ceilings(star: ReducedStar, targets: Integers, node: int) -> Ceilings:
    fields = []
    for word, guards in enumerate(star.guards.tolist()):
        # A cost's field reaches from its own guard down to the next.
        bits = [1 << bit for bit in range(guards.bit_length()) if guards >> bit & 1]
        lowest = [1, *(2 * bit for bit in bits[:-1])]
        fields += [(word, guard - low) for guard, low in zip(bits, lowest, strict=True)]
    return Ceilings(targets, node, np.array(fields, _FIELD), np.empty_like(star.guards))


@kernel
def lower_ceilings(ceilings: Ceilings, label_sets: LabelSets) -> None:
    """Add a ceiling for each packed cost, over the labels that are best in that cost."""
    ceiling = ceilings.current
    for chosen in ceilings.fields:
        ceiling[:] = 0
        for target in ceilings.targets:
            label_set = label_sets.of[target]
            if label_set.size == 0:
                return
            column = label_set.start + chosen.word * label_set.capacity
            best = label_set.start + _least(
                label_sets.words[column : column + label_set.size], chosen.mask
            )
            for field in ceilings.fields:
                cost = label_sets.words[best + field.word * label_set.capacity] & field.mask
                ceiling[field.word] += max(cost - (ceiling[field.word] & field.mask), 0)
        if not is_covered(label_sets, ceilings.node, ceiling) and make_room(
            label_sets, ceilings.node
        ):
            insert_label(label_sets, ceilings.node, ceiling)


@inline
def _least(words: Integers, mask: int) -> int:
    best = 0
    for place in range(len(words)):
        if words[place] & mask < words[best] & mask:
            best = place
    return best

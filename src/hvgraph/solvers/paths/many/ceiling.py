"""Keeps a search near its targets: a label that is beaten at all of them is of no use.

A ceiling is the worst of each cost over one label from each target. Ceilings lie on the shelf of a
node that no arc reaches, which the kernel of `space/labels.py` takes for its one target.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import Records, inline, kernel, record
from hvgraph.solvers.paths.space.reduced import ReducedStar
from hvgraph.solvers.paths.space.shelves import Shelves, is_beaten, make_room, shelve

_FIELD = record(word="i8", mask="i8")


class Ceilings(NamedTuple):
    targets: Integers
    node: int
    """The node on whose shelf they lie."""
    fields: Records
    """Where each packed cost is."""
    in_hand: Integers


def new_ceilings(star: ReducedStar, targets: Integers, node: int) -> Ceilings:
    fields = []
    for word, guards in enumerate(star.guards.tolist()):
        # A cost's field reaches from its own guard down to the next.
        bits = [1 << bit for bit in range(guards.bit_length()) if guards >> bit & 1]
        lowest = [1, *(2 * bit for bit in bits[:-1])]
        fields += [(word, guard - low) for guard, low in zip(bits, lowest, strict=True)]
    return Ceilings(targets, node, np.array(fields, _FIELD), np.empty_like(star.guards))


@kernel
def lower_ceilings(ceilings: Ceilings, shelves: Shelves) -> None:
    """Add a ceiling for each packed cost, over the labels that are best in that cost."""
    ceiling = ceilings.in_hand
    for chosen in ceilings.fields:
        ceiling[:] = 0
        for target in ceilings.targets:
            shelf = shelves.of[target]
            if shelf.size == 0:
                return
            column = shelf.start + chosen.word * shelf.capacity
            best = shelf.start + _least(shelves.words[column : column + shelf.size], chosen.mask)
            for field in ceilings.fields:
                cost = shelves.words[best + field.word * shelf.capacity] & field.mask
                ceiling[field.word] += max(cost - (ceiling[field.word] & field.mask), 0)
        if not is_beaten(shelves, ceilings.node, ceiling) and make_room(shelves, ceilings.node):
            shelve(shelves, ceilings.node, ceiling)


@inline
def _least(words: Integers, mask: int) -> int:
    best = 0
    for place in range(len(words)):
        if words[place] & mask < words[best] & mask:
            best = place
    return best

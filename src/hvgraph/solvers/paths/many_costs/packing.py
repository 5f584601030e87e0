"""Several costs in one machine word, so that one addition adds them and one subtraction compares.

Each cost has a field of bits with a spare one on top, its guard. Subtract one word from another
whose guards are set, and a guard stays set exactly where its field did not have to borrow. Costs
that do not fit take further words, so nothing is ever rounded.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir
from numba.core.cgutils import create_struct_proxy, int32_t
from numba.extending import intrinsic

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import inline

BLOCK = 16
_WORD_BITS = 63


class Packing(NamedTuple):
    places: list[tuple[int, int]]
    """The word of each cost, and its lowest bit there."""
    guards: Integers
    """The guard bits of each word."""

    def words(self, costs: Integers) -> Integers:
        """A row of words for each column of costs."""
        words = np.zeros((costs.shape[1], len(self.guards)), np.int64)
        for values, (word, bit) in zip(costs, self.places, strict=True):
            words[:, word] |= values << bit
        return words


def packing_for(greatest: Sequence[int]) -> Packing:
    """Room for costs from 0 up to these."""
    places: list[tuple[int, int]] = []
    guards: list[int] = []
    free = 0
    for bits in (each.bit_length() for each in greatest):
        if bits >= free:
            guards.append(0)
            free = _WORD_BITS
        guards[-1] |= 1 << (free - 1)
        free -= bits + 1
        places.append((len(guards) - 1, free))
    return Packing(places, np.array(guards))


@inline
def is_within(low: int, high: int, guards: int) -> bool:
    """Whether each field of one word is at most that of the other."""
    return (guards + high - low) & guards == guards


@intrinsic  # type: ignore[untyped-decorator]
def which_within(_: object, array: Any, start: Any, word: Any, guards: Any, sign: Any) -> Any:
    """In a kernel, `is_within(array[start + i], word, guards)` as bit i, for a whole block at once.

    A sign of −1 swaps the two sides.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        block = ir.VectorType(ir.IntType(64), BLOCK)

        def repeated(value: Any) -> Any:
            first = builder.insert_element(block(ir.Undefined), value, int32_t(0))
            return builder.shuffle_vector(first, first, ir.VectorType(int32_t, BLOCK)(None))

        data = create_struct_proxy(array)(context, builder, values[0]).data
        address = builder.gep(data, [values[1]])
        low = builder.load(builder.bitcast(address, block.as_pointer()), align=8)
        high, bits, signs = map(repeated, values[2:])
        margins = builder.add(bits, builder.mul(signs, builder.sub(high, low)))
        holds = builder.icmp_signed("==", builder.and_(margins, bits), bits)
        return builder.zext(builder.bitcast(holds, ir.IntType(BLOCK)), ir.IntType(64))

    return numba.int64(array, *[numba.int64] * 4), generate

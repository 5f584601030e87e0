"""A binary heap of labels in the lexicographic order of their costs.

The radix heaps of `auto` are faster, but cannot order by more than two numbers.
"""

from hvgraph.model.units import Point
from hvgraph.solvers.kernels import Records, inline
from hvgraph.solvers.thesis.costs import COSTS, assign, copy_of, precedes, record_for_each_d

HEAP_ENTRY = record_for_each_d(costs=COSTS, label="i8")


@inline
def heap_push(heap: Records, size: int, costs: Point, label: int) -> None:
    """Add to a heap that has `size` entries."""
    hole = size
    while hole > 0:
        above = heap[(hole - 1) >> 1]
        if not precedes(costs, above.costs):
            break
        _put(heap, hole, copy_of(above.costs), above.label)
        hole = (hole - 1) >> 1
    _put(heap, hole, costs, label)


@inline
def heap_pop(heap: Records, size: int) -> int:
    """Remove and return the smallest label of a heap that has `size` entries."""
    smallest: int = heap[0].label
    size -= 1
    costs, label = copy_of(heap[size].costs), heap[size].label
    hole, child = 0, 1
    while child < size:
        child += precedes(heap[min(child + 1, size - 1)].costs, heap[child].costs)
        below = heap[child]
        if not precedes(below.costs, costs):
            break
        _put(heap, hole, copy_of(below.costs), below.label)
        hole, child = child, 2 * child + 1
    _put(heap, hole, costs, label)
    return smallest


@inline
def _put(heap: Records, index: int, costs: Point, label: int) -> None:
    assign(heap[index].costs, costs)
    heap[index].label = label

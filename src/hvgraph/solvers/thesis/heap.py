"""A binary heap of labels in the lexicographic order of their two costs."""

from hvgraph.solvers.kernels import Records, inline, record

HEAP_ENTRY = record(x="i8", y="i8", label="i8")


@inline
def heap_push(heap: Records, size: int, x: int, y: int, label: int) -> None:
    """Add to a heap that has `size` entries."""
    hole = size
    while hole > 0:
        above = heap[(hole - 1) >> 1]
        if not _precedes(x, y, above.x, above.y):
            break
        _put(heap, hole, above.x, above.y, above.label)
        hole = (hole - 1) >> 1
    _put(heap, hole, x, y, label)


@inline
def heap_pop(heap: Records, size: int) -> int:
    """Remove and return the smallest label of a heap that has `size` entries."""
    smallest: int = heap[0].label
    size -= 1
    x, y, label = heap[size].x, heap[size].y, heap[size].label
    hole, child = 0, 1
    while child < size:
        left, right = heap[child], heap[min(child + 1, size - 1)]
        child += _precedes(right.x, right.y, left.x, left.y)
        below = heap[child]
        if not _precedes(below.x, below.y, x, y):
            break
        _put(heap, hole, below.x, below.y, below.label)
        hole, child = child, 2 * child + 1
    _put(heap, hole, x, y, label)
    return smallest


@inline
def _precedes(x: int, y: int, other_x: int, other_y: int) -> bool:
    return (x < other_x) | ((x == other_x) & (y < other_y))


@inline
def _put(heap: Records, index: int, x: int, y: int, label: int) -> None:
    heap[index].x, heap[index].y, heap[index].label = x, y, label

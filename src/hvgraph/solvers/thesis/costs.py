"""The d costs of a label, an edge or a tree, as the thesis's kernels hold them.

They are a tuple, or a record's field of the type COSTS. Either way d is part of the
type. So a kernel is written once and compiled for each d, and these operations hold no loop.
"""

from collections.abc import Callable
from functools import cache, reduce
from types import FunctionType
from typing import Any

import numba
import numpy as np
from numba.core import cgutils, types
from numba.extending import intrinsic

from hvgraph.solvers.kernels import Function, kernel, record


def record_for_each_d(**fields: str) -> Callable[[int], np.dtype[np.void]]:
    """Like `record`, but called with d. A field of the type COSTS holds that many."""

    @cache
    def of(d: int) -> np.dtype[np.void]:
        return record(**{name: kind.format(d=d) for name, kind in fields.items()})

    return of


COSTS = "({d},)i8"
ROW = record_for_each_d(costs=COSTS)


def kernel_for_each_d(function: Function) -> Callable[[int], Function]:
    """Like `kernel`, but called as `function(d)(arguments)`."""

    @cache
    def compiled(d: int) -> Any:
        # A name of its own gives it its own files in the cache, which jobs may fill at once.
        copy = FunctionType(function.__code__, function.__globals__)
        copy.__qualname__ = f"{function.__name__}_{d}"
        return kernel(copy)

    return compiled


@intrinsic  # type: ignore[untyped-decorator]
def copy_of(_: object, a: Any) -> Any:
    """A field's costs as a tuple, which stays as it is when the record changes."""
    return _operation(_tuple_like(a), [a], lambda _, a: a)


@intrinsic  # type: ignore[untyped-decorator]
def plus(_: object, a: Any, b: Any) -> Any:
    return _operation(_tuple_like(a), [a, b], lambda code, a, b: [*map(code.add, a, b)])


@intrinsic  # type: ignore[untyped-decorator]
def minus(_: object, a: Any, b: Any) -> Any:
    return _operation(_tuple_like(a), [a, b], lambda code, a, b: [*map(code.sub, a, b)])


@intrinsic  # type: ignore[untyped-decorator]
def covers(_: object, a: Any, b: Any) -> Any:
    """Whether a is at most b in every cost: it dominates b, or equals it."""

    def compare(code: Any, a: list[Any], b: list[Any]) -> Any:
        return reduce(code.and_, [code.icmp_signed("<=", *pair) for pair in zip(a, b, strict=True)])

    return _operation(numba.boolean, [a, b], compare)


@intrinsic  # type: ignore[untyped-decorator]
def precedes(_: object, a: Any, b: Any) -> Any:
    """Whether a comes before b in lexicographic order."""

    def compare(code: Any, a: list[Any], b: list[Any]) -> Any:
        before = cgutils.false_bit
        for pair in zip(a[::-1], b[::-1], strict=True):
            by_the_rest = code.and_(code.icmp_signed("==", *pair), before)
            before = code.or_(code.icmp_signed("<", *pair), by_the_rest)
        return before

    return _operation(numba.boolean, [a, b], compare)


@intrinsic  # type: ignore[untyped-decorator]
def assign(_: object, field: Any, costs: Any) -> Any:
    """Write costs into a record's field."""

    def generate(context: Any, code: Any, _: object, values: Any) -> None:
        places = _places(context, code, field, values[0])
        for cost, place in zip(_read(context, code, costs, values[1]), places, strict=True):
            code.store(cost, place)

    return numba.void(field, costs), generate


def _operation(result: Any, kinds: list[Any], compute: Callable[..., Any]) -> Any:
    """The signature and the generator of an intrinsic that works on lists of single costs."""

    def generate(context: Any, code: Any, _: object, values: Any) -> Any:
        operands = [_read(context, code, *each) for each in zip(kinds, values, strict=True)]
        answer = compute(code, *operands)
        return context.make_tuple(code, result, answer) if isinstance(answer, list) else answer

    return result(*kinds), generate


def _tuple_like(kind: Any) -> Any:
    return types.UniTuple(numba.int64, kind.nitems) if isinstance(kind, types.NestedArray) else kind


def _read(context: Any, code: Any, kind: Any, value: Any) -> list[Any]:
    if isinstance(kind, types.NestedArray):
        return [code.load(place) for place in _places(context, code, kind, value)]
    return list(cgutils.unpack_tuple(code, value))


def _places(context: Any, code: Any, field: Any, value: Any) -> list[Any]:
    data = cgutils.create_struct_proxy(field)(context, code, value).data
    return [cgutils.gep_inbounds(code, data, cost) for cost in range(field.nitems)]

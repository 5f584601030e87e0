"""Pictures of results: the front, the reference point, and the chosen points."""

import textwrap
from collections.abc import Sequence

import matplotlib.style
from matplotlib.figure import Figure

from hvgraph.errors import InputError
from hvgraph.model.display import as_percent, names_of
from hvgraph.model.result import ResultFields, Status
from hvgraph.plot.panels import one_panel, three_panels
from hvgraph.plot.parallel import parallel_axes
from hvgraph.plot.picture import STYLE, Picture, save
from hvgraph.plot.scene import GREY, Scene, written

__all__ = ["draw", "draw_result", "save"]

_PICTURES = {2: one_panel, 3: three_panels}


def draw(
    result: ResultFields, cost_names: Sequence[str] | None = None, front: ResultFields | None = None
) -> Figure:
    """Draw a result's solutions, and its reference point if it has one.

    Two costs get one panel, three a panel for each pair, and more get parallel coordinates.

    Args:
        front: the front from which the solutions were chosen. Without it, they are the front.
    """
    title = _title(result, is_front=front is None)
    solutions = result.solutions or (front or result).solutions
    with matplotlib.style.context(STYLE):
        if not solutions:
            return _message(" ".join(result.notes) or "No solution was found.", title)
        d = len(solutions[0].costs)
        names = [f"cost {k + 1}" for k in range(d)] if cost_names is None else cost_names
        if len(names) != d:
            raise InputError(f"cost_names must name {d} costs, not {len(names)}")
        return _PICTURES.get(d, parallel_axes)(Scene(result, names, front), title)


def draw_result(result: ResultFields, front: ResultFields | None) -> Figure:
    """What `Result.plot` draws. The answer of `solve` or `represent` is no front, even alone."""
    if not isinstance(front, ResultFields | None):
        raise InputError(f"front must be the Result of hvgraph.front, not {type(front).__name__}")
    if front is None and (result.order is not None or len(result.solutions) == 1):
        front = ResultFields(status=Status.OPTIMAL, solutions=[])
    firsts = [*result.solutions[:1], *(front or result).solutions[:1]]
    names = {tuple(names_of(each)) for each in (result, front or result) if each.solutions}
    if len({len(each.costs) for each in firsts}) > 1 or len(names) > 1:
        raise InputError("front must have the same costs as the result, in the same order")
    return draw(result, names_of(result if result.solutions else front or result), front)


def _title(result: ResultFields, is_front: bool) -> str:
    if result.status == Status.INFEASIBLE:
        return "Infeasible" if result.ideal is None else "Infeasible: nothing is within the limits"
    if not result.solutions:
        return "Stopped before a solution was found"
    measure = "value" if result.reference is None else "hypervolume"
    if result.status == Status.WITHIN_GAP:
        subject = f"Within {as_percent(result.gap or 0)} of the {'front' if is_front else 'best'}"
    elif result.status != Status.OPTIMAL:
        subject = "Partial front" if is_front else "Best found before the limit"
    elif is_front:
        subject = "The front"
    else:
        subject = "The optimum" if len(result.solutions) == 1 else "The chosen points"
    return subject if result.value is None else f"{subject}: {measure} {written(result.value)}"


def _message(message: str, title: str) -> Figure:
    figure = Picture(7, 5)
    axes = figure.add_subplot(xticks=[], yticks=[])
    axes.set_title(title, loc="left")
    text = textwrap.fill(message, 60, max_lines=8)
    axes.text(0.5, 0.5, text, ha="center", va="center", color=GREY, transform=axes.transAxes)
    return figure

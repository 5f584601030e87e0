"""The result that users hold: its fields, and the ways to show them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from hvgraph.model import display
from hvgraph.model.result import ResultFields

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame


@dataclass(frozen=True, kw_only=True)
class Result(ResultFields):
    """The answer of `solve`, `front` or `represent`.

    A whole number in it is an exact `int`, however large. Any other is the `float` nearest to the
    exact answer. A notebook shows it as a short table. It also has the graph's `cost_names`, which
    JSON and `==` leave out.
    """

    def to_frame(self) -> "DataFrame":
        """A row for each solution, with its costs by name, `status`, `edges` and `nodes`.

        After `represent`, `chosen` is the step at which it was chosen, and `adds` what it added.
        A column that has the name of a cost gets an underscore, as in `edges_`.
        """
        from pandas import DataFrame

        names, rows = display.as_table(self)
        return DataFrame(rows, columns=names)

    def plot(self, front: "Result | None" = None) -> "Figure":
        """Draw the solutions and the reference point, as a Matplotlib figure.

        Args:
            front: the result of `front`, to draw behind solutions that were chosen from it.
        """
        from hvgraph.plot import draw_result

        return draw_result(self, front)

    def __repr__(self) -> str:
        return display.as_text(self)

    def _repr_html_(self) -> str:
        return display.as_html(self)

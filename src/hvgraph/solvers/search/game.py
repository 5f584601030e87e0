"""The facet of some points' hull above which a corner lies least, as the solution of a game."""

from typing import NamedTuple

import numpy as np

from hvgraph.solvers.kernels import NONE, inline, kernel
from hvgraph.solvers.search.peak import Floats

_MOST_PIVOTS = 500
_TINY = 1e-11


class _Game(NamedTuple):
    """Maximise the sum of the shares x ≥ 0, subject to Σ x (point − origin) / spread ≤ 1."""

    points: Floats
    origin: Floats
    """Below all the points."""
    spread: Floats
    tableau: Floats
    """The inverse of the basis over a row of duals. Then the shares, and the entering column."""


def nearest_facet(points: Floats, corner: Floats, spread: Floats) -> Floats:
    """Its normal, for costs that are each measured in their spread. No point is below 0."""
    d = len(corner)
    # A game's best strategy stays the same if all its payoffs rise alike.
    origin = corner - spread * ((corner / spread).max() + 1)
    tableau = np.empty((d + 1, d + 2))
    _solve(_Game(points, origin, spread, tableau))
    return tableau[d, :d]


@kernel
def _solve(game: _Game) -> None:
    """The revised simplex method. It leaves the duals, which are the facet's normal."""
    tableau, d = game.tableau, len(game.origin)
    for row in range(d + 1):
        for column in range(d + 1):
            tableau[row, column] = row < d and column in (row, d)
    for _ in range(_MOST_PIVOTS):
        if not _price(game):
            return
        leaving, least = NONE, np.inf
        for row in range(d):
            if tableau[row, -1] > _TINY and tableau[row, d] < least * tableau[row, -1]:
                leaving, least = row, tableau[row, d] / tableau[row, -1]
        if leaving == NONE:
            return
        for column in range(d + 1):
            tableau[leaving, column] /= tableau[leaving, -1]
            for row in range(d + 1):
                if row != leaving:
                    tableau[row, column] -= tableau[row, -1] * tableau[leaving, column]


@inline
def _price(game: _Game) -> bool:
    """Put a column that would gain into the tableau's last. Tell whether there is one."""
    tableau, d = game.tableau, len(game.origin)
    for cost in range(d):
        if tableau[d, cost] < -_TINY:
            for row in range(d + 1):
                tableau[row, -1] = tableau[row, cost]
            return True
    for cost in range(d):
        tableau[cost, -1] = tableau[d, cost] / game.spread[cost]
    best, least = 0, np.inf
    for point in range(len(game.points)):
        weight = 0.0
        for cost in range(d):
            weight += tableau[cost, -1] * game.points[point, cost]
        if weight < least:
            best, least = point, weight
    for row in range(d + 1):
        tableau[row, -1] = -1.0 if row == d else 0.0
        for cost in range(d):
            entry = (game.points[best, cost] - game.origin[cost]) / game.spread[cost]
            tableau[row, -1] += tableau[row, cost] * entry
    return bool(tableau[d, -1] < -_TINY)

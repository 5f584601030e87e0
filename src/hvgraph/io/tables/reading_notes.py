"""Notes on how a table's columns were read, where they could have been meant otherwise."""

import re
from collections.abc import Sequence

from hvgraph.io.options import option
from hvgraph.io.tables.chosen_costs import Cost, columns_of
from hvgraph.io.tables.column_names import in_words, travel_time_hint, words
from hvgraph.io.tables.directions import Arcs
from hvgraph.io.tables.layout import EdgeTable

_MORE_IS_BETTER = re.compile(
    r".*(?:speed|capacit|capacidad|velocit|velocidad|vitesse|geschwindigkeit|kapazitat|bandwidth).*"
    r"|cap|kph|kmh|mph"
)
_WAY_BACK = re.compile(r"reverse\w*|rev|rcost|backwards?|bwd|ba|tf|direction|dir|oneway")


def reading_note(
    table: EdgeTable, endpoints: Sequence[int], costs: Sequence[Cost], arcs: Arcs
) -> str | None:
    """Say how a table was read, if it holds more than the graph took from it.

    No list of names could tell which of the other columns matter, so the user sees them all.
    """
    used = {*endpoints, *columns_of(costs), *arcs.columns}
    unused = [k for k in range(len(table.names)) if k not in used and table.holds_data(k)]
    if not unused and not arcs.closing:
        return None
    tails, heads = (in_words(table.names, [k]) for k in endpoints)
    named = [
        repr(cost.name) if cost.name else in_words(table.names, cost.columns) for cost in costs
    ]
    sentences = [f"Edges run from {tails} to {heads}, and cost {', '.join(named)}.", arcs.rule]
    if arcs.closing:
        sentences.append(
            f"Directions that {in_words(table.names, arcs.closing)} close stay closed."
        )
    if left_out := [k for k in unused if k not in arcs.closing]:
        sentences.append(f"Not used: {in_words(table.names, left_out)}.")
    return " ".join(sentences)


def doubtful_cost_notes(names: Sequence[str], costs: Sequence[int]) -> list[str]:
    """Point out each cost that the user did not choose, and whose name suggests it is none."""
    advice = f"If that is wrong, choose the costs with {option('costs')}."
    notes = []
    for k in costs:
        taken = f"{names[k]!r} was taken as a cost"
        if any(map(_MORE_IS_BETTER.fullmatch, words(names[k]))):
            hint = travel_time_hint(names, costs)
            notes.append(f"{taken}, so less of it counts as better. {advice}{hint}")
        elif any(map(_WAY_BACK.fullmatch, words(names[k]))):
            notes.append(f"{taken} of its own, and says nothing of the way back. {advice}")
    return notes

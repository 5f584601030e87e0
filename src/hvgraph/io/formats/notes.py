"""Tell the user what a reader had to assume."""

import warnings

from hvgraph.model.graph import Graph


def add_notes(graph: Graph, *notes: str | None) -> None:
    """Keep each note with the graph, and warn of it."""
    for note in filter(None, notes):
        graph.notes += (note,)
        warnings.warn(note, stacklevel=4)

"""Which instances a batch holds, known from its settings before any graph is made or read."""

from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from hvgraph.study.running.records import Settings, digest

if TYPE_CHECKING:
    from hvgraph.study.instances.queries import QueryTable


class Member(NamedTuple):
    identity: str
    """The same in whichever batch the instance lies, so that its runs can follow it."""
    has_reference: bool = False


def members(settings: Settings, table: "QueryTable | None" = None) -> list[Member]:
    if "shape" in settings:
        recipe, (first, last) = [settings["shape"], settings["seed"]], settings["span"]
        kinds = [*product(settings.get("dimensions") or [None], settings["correlations"])]
        return [Member(digest([recipe, *each])) for each in product(range(first, last + 1), kinds)]
    listed: list[tuple[object, list[str]]] = [(ends, []) for ends in settings["queries"] or [None]]
    return [
        Member(digest([graph["name"], graph["contents"], settings["read"], *query]), bool(query[1]))
        for graph in settings["graphs"]
        for query in (table.asked_of(graph["name"]) if table else listed)
    ]

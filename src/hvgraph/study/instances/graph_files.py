"""Instances from users' and downloaded files."""

from collections.abc import Hashable, Iterator
from decimal import Decimal
from itertools import islice

from hvgraph.errors import InputError
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.read import read_graph_file
from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath, SpanningTree
from hvgraph.study.instances.store import Instance
from hvgraph.study.running.records import Job, Settings


def instances(job: Job) -> Iterator[Instance]:
    inputs = iter(job.inputs)
    for name, *contents in job.settings["graphs"]:
        files = list(islice(inputs, len(contents)))
        content = read_graph_file(*files, **job.settings["read"])
        try:
            yield from _instances_in(content, name, job.settings)
        except InputError as error:
            raise InputError(f"{files[0]}: {error}") from None


def _instances_in(content: GraphFile, name: str, settings: Settings) -> Iterator[Instance]:
    graph = content.graph
    if settings["problem"] == "tree":
        correlation = settings.get("correlation_of", {}).get(name)
        yield Instance(name, settings["type"], SpanningTree(graph), correlation, content.front)
    elif content.source is not None and not settings["queries"]:
        yield Instance(name, settings["type"], ShortestPath(graph, content.source, content.target))
    else:
        for source, target in settings["queries"] or [_first_and_last(graph)]:
            problem = ShortestPath(graph, source, target)
            yield Instance(f"{name}:{source}-{target}", settings["type"], problem)


def _first_and_last(graph: Graph) -> tuple[Hashable, Hashable]:
    """By number if all nodes are numbers, since a table lists them in any order."""
    nodes = graph.nodes.tolist()
    if all(str(node).isdecimal() for node in nodes):
        nodes.sort(key=Decimal)
    return nodes[0], nodes[-1]

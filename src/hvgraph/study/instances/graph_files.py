"""Instances from users' and downloaded files."""

from collections import Counter
from collections.abc import Hashable, Iterator
from decimal import Decimal
from itertools import islice
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import advising_in
from hvgraph.io.read import read_graph_file
from hvgraph.io.tables.queries import QueryRow
from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath, SpanningTree
from hvgraph.model.units import exact, plain
from hvgraph.study.instances.queries import QueryTable
from hvgraph.study.instances.store import Instance
from hvgraph.study.running.records import Job, Settings


def instances(job: Job) -> Iterator[Instance]:
    """Records are matched by name, and the queries a-b to c and a to b-c would share theirs."""
    seen: Counter[str] = Counter()
    for instance in _instances(job):
        seen[instance.name] += 1
        count = seen[instance.name]
        yield instance._replace(name=f"{instance.name} ({count})") if count > 1 else instance


def _instances(job: Job) -> Iterator[Instance]:
    settings, inputs = job.settings, iter(job.inputs)
    table = _table(settings)
    for name, *contents in settings["graphs"]:
        files = list(islice(inputs, len(contents)))
        content = _read(files, settings)
        if table:
            yield from (_asked_by(row, content, name, settings) for row in table.rows_of(name))
            continue
        try:
            yield from _instances_in(content, name, settings)
        except InputError as error:
            raise InputError(f"{files[0]}: {error}") from None


def _read(files: list[Path], settings: Settings) -> GraphFile:
    with advising_in("config"):
        return read_graph_file(*files, **settings["read"])


def _table(settings: Settings) -> QueryTable | None:
    if not isinstance(queries := settings["queries"], dict):
        return None
    table = QueryTable(queries["table"], settings["problem"], settings["read"])
    if any(table.digest_of(name) != planned for name, planned in queries["rows"].items()):
        raise InputError(f"{table.file} was edited during the run. Run the workflow again.")
    return table


def _asked_by(row: QueryRow, content: GraphFile, name: str, settings: Settings) -> Instance:
    problem = row.problem_in(content.graph, name)
    if isinstance(problem, ShortestPath):
        instance = _path(problem, name, settings)
    else:
        instance = _tree(content, name, settings)
    if row.reference is None:
        return instance
    reference = tuple(map(exact, row.reference))
    point = ",".join(str(plain(number)) for number in reference)
    return instance._replace(name=f"{instance.name}@{point}", reference=reference)


def _instances_in(content: GraphFile, name: str, settings: Settings) -> Iterator[Instance]:
    graph = content.graph
    if settings["problem"] == "tree":
        yield _tree(content, name, settings)
    elif content.source is not None and not settings["queries"]:
        yield Instance(name, settings["type"], ShortestPath(graph, content.source, content.target))
    else:
        for source, target in settings["queries"] or [_first_and_last(graph)]:
            yield _path(ShortestPath(graph, source, target), name, settings)


def _path(problem: ShortestPath, name: str, settings: Settings) -> Instance:
    return Instance(f"{name}:{problem.source}-{problem.target}", settings["type"], problem)


def _tree(content: GraphFile, name: str, settings: Settings) -> Instance:
    correlation = settings.get("correlation_of", {}).get(name)
    return Instance(name, settings["type"], SpanningTree(content.graph), correlation, content.front)


def _first_and_last(graph: Graph) -> tuple[Hashable, Hashable]:
    """By number if all nodes are numbers, since a table lists them in any order."""
    nodes = graph.nodes.tolist()
    if all(str(node).isdecimal() for node in nodes):
        nodes.sort(key=Decimal)
    return nodes[0], nodes[-1]

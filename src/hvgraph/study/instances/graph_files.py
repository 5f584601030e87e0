"""Instances from users' and downloaded files."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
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
from hvgraph.study.running.records import Settings, digest, file_digest


class GraphFiles:
    def __init__(
        self,
        problem: str,
        type: str,
        read: Settings,
        queries: Sequence[Sequence[Hashable]],
        table: Path | None,
    ) -> None:
        self._problem, self._type, self._read, self._queries = problem, type, read, queries
        self.table = QueryTable(str(table), problem, read) if table else None

    def instances(self, graphs: Sequence[Settings], files: Sequence[Path]) -> Iterator[Instance]:
        """The queries a-b to c and a to b-c would share a name, so the second gets a number."""
        seen: Counter[str] = Counter()
        unread = iter(files)
        for graph in graphs:
            for instance in self._on(graph, [*islice(unread, len(graph["contents"]))]):
                seen[instance.name] += 1
                count = seen[instance.name]
                yield (
                    instance._replace(name=f"{instance.name} ({count})") if count > 1 else instance
                )

    def _on(self, graph: Settings, files: list[Path]) -> Iterator[Instance]:
        with advising_in("config"):
            content = read_graph_file(*files, **self._read)
        self._check_unchanged(graph, files)
        if self.table:
            rows = self.table.rows_of(graph["name"])
            yield from (self._asked_by(row, content, graph) for row in rows)
            return
        try:
            yield from self._listed(content, graph)
        except InputError as error:
            raise InputError(f"{files[0]}: {error}") from None

    def _check_unchanged(self, graph: Settings, files: list[Path]) -> None:
        # A download lies in a folder that is named by its checksum.
        edited = [
            str(file)
            for file, planned in zip(files, graph["contents"], strict=True)
            if planned != file.parent.name and planned != file_digest(file)
        ]
        if self.table and digest(self.table.asked_of(graph["name"])) != graph["rows"]:
            edited.append(self.table.file)
        if edited:
            raise InputError(f"{edited[0]} was edited during the run. Run the workflow again.")

    def _asked_by(self, row: QueryRow, content: GraphFile, graph: Settings) -> Instance:
        problem = row.problem_in(content.graph, graph["name"])
        if isinstance(problem, ShortestPath):
            instance = self._path(problem, graph)
        else:
            instance = self._tree(content, graph)
        if row.reference is None:
            return instance
        reference = tuple(map(exact, row.reference))
        point = ",".join(str(plain(number)) for number in reference)
        return instance._replace(name=f"{instance.name}@{point}", reference=reference)

    def _listed(self, content: GraphFile, graph: Settings) -> Iterator[Instance]:
        if self._problem == "tree":
            yield self._tree(content, graph)
        elif content.source is not None and not self._queries:
            problem = ShortestPath(content.graph, content.source, content.target)
            yield Instance(graph["name"], self._type, problem)
        else:
            for source, target in self._queries or [_first_and_last(content.graph)]:
                yield self._path(ShortestPath(content.graph, source, target), graph)

    def _path(self, problem: ShortestPath, graph: Settings) -> Instance:
        return Instance(f"{graph['name']}:{problem.source}-{problem.target}", self._type, problem)

    def _tree(self, content: GraphFile, graph: Settings) -> Instance:
        problem = SpanningTree(content.graph)
        return Instance(graph["name"], self._type, problem, graph.get("correlation"), content.front)


def _first_and_last(graph: Graph) -> tuple[Hashable, Hashable]:
    """By number if all nodes are numbers, since a table lists them in any order."""
    nodes = graph.nodes.tolist()
    if all(str(node).isdecimal() for node in nodes):
        nodes.sort(key=Decimal)
    return nodes[0], nodes[-1]

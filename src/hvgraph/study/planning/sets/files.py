"""Sets of graphs in files, with the queries on each."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.study.instances.queries import QueryTable
from hvgraph.study.planning.sets import batching
from hvgraph.study.planning.sets.base import InstanceSet
from hvgraph.study.planning.sets.batching import Group, slug
from hvgraph.study.running.records import Settings, digest

_NAMED_IN_A_WARNING = 5


class FileSet(InstanceSet):
    """Graphs in files: one file each, or in DIMACS a file for each cost."""

    @property
    @abstractmethod
    def _graphs(self) -> dict[str, list[Path]]:
        """The files of each graph, by its name."""

    @abstractmethod
    def _content(self, file: Path) -> str: ...

    def _is_small(self, graph: str) -> bool:
        """Whether a graph is known to be too small for jobs of its own."""
        return False

    @cached_property
    def table(self) -> QueryTable | None:  # type: ignore[override]
        file, read = self.entry.get("queries"), self.entry.get("read", {})
        return QueryTable(file, self.problem, read) if isinstance(file, str) else None

    @cached_property
    def _counts(self) -> dict[str, int]:
        """The number of instances on each graph that has any."""
        if not (table := self.table):
            return dict.fromkeys(self._graphs, len(self.entry.get("queries", [None])))
        table.check(self._graphs, self.name)
        return {name: len(rows) for name in self._graphs if (rows := table.rows_of(name))}

    @cached_property
    def _places(self) -> dict[str, int]:
        """The place in the set of each graph's first instance."""
        return dict(zip(self._counts, accumulate(self._counts.values(), initial=0), strict=False))

    @cached_property
    def _groups(self) -> dict[str, Group]:
        names = list(self._counts)
        if size := self.entry.get("batch"):
            return {slug(names[at]): names[at : at + size] for at in range(0, len(names), size)}
        groups = [*self._small_groups, *([name] for name in names if not self._is_small(name))]
        groups.sort(key=lambda group: self._places[group[0]])
        return {batching.name_of(group): group for group in groups}

    @cached_property
    def _small_groups(self) -> list[Group]:
        small = {name: count for name, count in self._counts.items() if self._is_small(name)}
        most, earlier = self.config["timing"]["batch"], batching.recall(self._groups_file)
        # In format 1, each graph was a batch.
        stored = {file.stem for file in (self.results / "instances" / self.name).glob("*.npz")}
        return list(batching.grouped(small, most, earlier, stored))

    @property
    def _groups_file(self) -> Path:
        return self.results / "batches" / f"{self.name}.json"

    def remember_batches(self) -> None:
        if "batch" not in self.entry:
            batching.remember(self._groups_file, self._small_groups)

    def _group(self, batch: str) -> Group:
        """The graphs of a batch. A target may also name any one graph as a batch of its own."""
        group = self._groups.get(batch) or [name for name in self._counts if slug(name) == batch]
        if not group:
            raise InputError(f"Set {self.name} has no batch or file named {batch}.")
        return group

    @cached_property
    def batches(self) -> dict[str, int]:
        return {name: sum(map(self._counts.__getitem__, its)) for name, its in self._groups.items()}

    def _among_the_first(self, count: int, batch: str) -> int:
        # Graphs that came later lie in other batches, though their names may fall within this one.
        group = self._group(batch)
        return sum(min(max(count - self._places[name], 0), self._counts[name]) for name in group)

    def settings(self, batch: str) -> Settings:
        return {
            "type": self.entry.get("type", "file"),
            "graphs": [*map(self._described, self._group(batch))],
            "queries": [] if self.table else self.entry.get("queries", []),
            "read": self.entry.get("read", {}),
        }

    def _described(self, graph: str) -> Settings:
        rows = {"rows": digest(self.table.asked_of(graph))} if self.table else {}
        return {"name": graph, "contents": [*map(self._content, self._graphs[graph])], **rows}

    def files(self, batch: str) -> list[Path]:
        return [file for name in self._group(batch) for file in self._graphs[name]]

    def warnings(self) -> Iterator[str]:
        yield from super().warnings()
        if not (table := self.table):
            return
        yield from table.notes
        if unasked := [name for name in self._graphs if name not in self._counts]:
            named = ", ".join(unasked[:_NAMED_IN_A_WARNING])
            more = len(unasked) - _NAMED_IN_A_WARNING
            named += f" and {more} more" if more > 0 else ""
            yield f"Set {self.name} leaves out the files with no row in {table.file}: {named}."

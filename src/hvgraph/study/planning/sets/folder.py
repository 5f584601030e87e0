"""Sets of the user's own files."""

import warnings
from functools import cached_property
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.io.read import read_graph
from hvgraph.study.own.placeholders import check_costs, for_a_cost
from hvgraph.study.planning.sets.files import FileSet
from hvgraph.study.running.records import file_digest

_BYTES_AN_ARC = 12
# A tree takes far longer than a path in a graph of the same size.
_SMALL_BYTES = {"path": 250_000, "tree": 25_000}
# About a second of reading, which every start of the workflow has to wait for.
_MOST_BYTES_TO_CHECK, _MOST_GRAPHS_TO_CHECK = 5_000_000, 200


class FolderSet(FileSet):
    @cached_property
    def _graphs(self) -> dict[str, list[Path]]:
        folder = Path(self.entry["folder"]).expanduser()
        if not folder.is_dir():
            raise InputError(f"Set {self.name}: there is no folder {folder}.")
        patterns = [(key, self.entry[key]) for key in ["second_files"] if key in self.entry]
        patterns += [("more_files", pattern) for pattern in self.entry.get("more_files", [])]
        others = [self._matches(folder, *each) for each in patterns]
        firsts = self._matches(folder, "files", self.entry.get("files", "*"))
        taken = {file for files in others for file in files}
        firsts = [file for file in firsts if file not in taken]
        for (key, _), files in zip(patterns, others, strict=True):
            if len(files) != len(firsts):
                raise InputError(f"Set {self.name}: {len(firsts)} files, {len(files)} {key}.")
        graphs = zip(firsts, *others, strict=True)
        return {files[0].relative_to(folder).as_posix(): [*files] for files in graphs}

    def _matches(self, folder: Path, key: str, pattern: str) -> list[Path]:
        found = [] if Path(pattern).is_absolute() else sorted(folder.glob(pattern))
        found = [file for file in found if file.is_file() and not file.name.startswith(".")]
        if self.table:
            table = Path(self.table.file).expanduser()
            found = [file for file in found if not file.samefile(table)]
        if not found:
            raise InputError(f"Set {self.name}: no file in {folder} matches {key} {pattern!r}.")
        for file in found:
            if set("{}") & set(str(file)):
                raise InputError(f"Set {self.name}: Snakemake cannot take the braces in {file}.")
        return found

    def _content(self, file: Path) -> str:
        return file_digest(file)

    def _bytes(self, graph: str) -> int:
        return sum(file.stat().st_size for file in self._graphs[graph])

    def _is_small(self, graph: str) -> bool:
        return self._bytes(graph) <= _SMALL_BYTES[self.problem]

    def check(self) -> None:
        super().check()
        if not (self.table or any(map(for_a_cost, self.own.values()))):
            return
        budget = _MOST_BYTES_TO_CHECK
        for name in sorted(self._counts, key=self._bytes)[:_MOST_GRAPHS_TO_CHECK]:
            if (budget := budget - self._bytes(name)) < 0:
                return
            try:
                with warnings.catch_warnings(action="ignore"):
                    graph = read_graph(*self._graphs[name], **self.entry.get("read", {}))
            except InputError:
                continue  # its own job says so, and the other jobs can go on
            check_costs(self.own, graph.d, f"the set {self.name}")
            for row in self.table.rows_of(name) if self.table else []:
                row.problem_in(graph, name)

    def arcs(self, batch: str) -> int:
        return max(file.stat().st_size for file in self.files(batch)) // _BYTES_AN_ARC

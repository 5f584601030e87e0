"""Sets of files that the workflow downloads."""

import re
from functools import cached_property
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from hvgraph.errors import InputError
from hvgraph.study.planning.config import Config, with_seconds
from hvgraph.study.planning.sets.batching import slug
from hvgraph.study.planning.sets.files import FileSet
from hvgraph.study.running.records import Settings

# A download's size is unknown when the plan is made. A job short of memory is retried with more.
_ARCS_OF_A_DOWNLOAD = 200_000


class DownloadedSet(FileSet):
    @cached_property
    def downloads(self) -> dict[Path, Settings]:  # type: ignore[override]
        entries = [each for entry in self.entry["downloads"] for each in with_seconds(entry)]
        return {self._path(entry): _completed(entry) for entry in entries}

    def _path(self, entry: Config) -> Path:
        name = slug(_graph_name(entry))
        return Path(self.results, "downloads", entry["sha256"].lower()[:16], name)

    @cached_property
    def _entries(self) -> dict[str, Config]:
        entries = {_graph_name(entry): entry for entry in self.entry["downloads"]}
        if len(entries) < len(self.entry["downloads"]):
            raise InputError(f"Set {self.name}: two downloads have one name. Give each its `file`.")
        return entries

    @cached_property
    def _graphs(self) -> dict[str, list[Path]]:
        return {name: [*map(self._path, with_seconds(e))] for name, e in self._entries.items()}

    def _content(self, file: Path) -> str:
        return file.parent.name

    def _described(self, graph: str) -> Settings:
        return super()._described(graph) | {"correlation": self._entries[graph].get("correlation")}

    def arcs(self, batch: str) -> int:
        return _ARCS_OF_A_DOWNLOAD


def _completed(entry: Config) -> Settings:
    file = entry.get("file") or PurePosixPath(unquote(urlsplit(entry["url"]).path)).name
    checksum = entry["sha256"].lower()
    return {"url": entry["url"], "sha256": checksum, "file": file, "member": entry.get("member")}


def _graph_name(entry: Config) -> str:
    name = entry.get("member") or PurePosixPath(_completed(entry)["file"]).name
    return re.sub(r"\.(tar(\.\w+)?|tgz|zip)$", "", name) or "graph"

"""The config's sets of instances, and their division into batches of one job each."""

import hashlib
import re
from abc import ABC, abstractmethod
from collections import ChainMap
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from hvgraph.errors import InputError
from hvgraph.study.planning.config import (
    STUDIES,
    Config,
    arcs_of,
    most_costs,
    source_of,
    with_seconds,
)
from hvgraph.study.running.records import Settings, digest

_GENERATOR_KEYS = ("type", "n", "m", "max_cost", "costs")
# A download's size is unknown when the plan is made. A job short of memory is retried with more.
_ARCS_OF_A_DOWNLOAD = 200_000
_BYTES_AN_ARC = 12


@dataclass(frozen=True)
class Batch:
    name: str
    first: int
    """The place of its first instance in the set."""
    size: int
    """How many of its instances the config asks for. A batch from a larger study holds more."""


class InstanceSet(ABC):
    source: str
    """The module that makes the instances."""

    def __init__(self, config: Config, section: str, entry: Config, results: Path) -> None:
        self.config, self.section, self.entry, self.results = config, section, entry, results
        self.study = "dimensions" if "dimensions" in entry else section
        self.problem = STUDIES[section]
        self.most_costs = most_costs(entry)
        self.name: str = entry.get("name") or self._default_name()
        # A set's own settings come before its study's, and those before the general ones.
        self._options = ChainMap(entry, config[section], config)
        self.methods: list[str] = self._options["methods"]
        self.shares: list[int] = self._options["shares"]
        self.represent: list[int] = sorted(self._options.get("represent", []))
        self.front: str = self._options["front"]
        self.scip: Config = config["scip"] | config[section].get("scip", {}) | entry.get("scip", {})

    @cached_property
    def timed(self) -> list[tuple[str, int]]:
        """Each method and share that is timed."""
        strict = self._options.get("at_every_share", self.methods)
        pairs = product(sorted(self.methods), sorted(self.shares))
        return [(method, share) for method, share in pairs if share == 100 or method in strict]

    def _default_name(self) -> str:
        shape = [str(self.entry[key]) for key in ("type", "n", "m") if key in self.entry]
        if self.study == "dimensions":
            return "-".join([self.study, f"{self.problem}s", *shape])
        shape += [f"d{self.most_costs}"] if self.most_costs > 2 else []
        return "-".join(shape if self.study == "paths" else [self.study, *shape])

    @property
    def per_index(self) -> int:
        """How many instances there are for each one that the config counts."""
        return 1

    @property
    @abstractmethod
    def batches(self) -> list[Batch]: ...

    @abstractmethod
    def settings(self, batch: str) -> Settings:
        """All that decides the batch's instances."""

    @abstractmethod
    def arcs(self, batch: str) -> int:
        """The size of the batch's largest graph, or a guess at it."""

    @abstractmethod
    def count(self, batch: str) -> int:
        """How many instances the batch holds."""

    def files(self, batch: str) -> list[Path]:
        return []


class GeneratedSet(InstanceSet):
    """Seeded graphs. Each index gives one instance for each of `dimensions` and `correlations`."""

    source = "hvgraph.study.instances.generators"

    @property
    def _correlations(self) -> list[float | None]:
        if self.problem == "path":
            return [None]
        # Adding 0.0 makes one value of 0, 0.0 and -0.0, since its text seeds the generator.
        return [each + 0.0 for each in self._options["correlations"]]

    @property
    def per_index(self) -> int:
        return len(self._correlations) * len(self.entry.get("dimensions", [None]))

    @cached_property
    def batches(self) -> list[Batch]:
        """Ranges of indices. Those on disk are kept, so that more instances mean only new work."""
        count: int = self._options["instances"]
        size: int = self.entry.get("batch") or self.config["timing"]["batch"]
        stored = (self.results / "instances" / self.name).glob("[0-9]*-[0-9]*.npz")
        last_from = dict(sorted(span(file.stem) for file in stored))
        batches, first = [], 0
        while first < count:
            next_stored = min((start for start in last_from if start > first), default=count)
            last = last_from.get(first, min(first + size, next_stored, count) - 1)
            asked = min(last + 1, count) - first
            batches.append(Batch(f"{first}-{last}", first * self.per_index, asked * self.per_index))
            first = last + 1
        return batches

    def settings(self, batch: str) -> Settings:
        shape = {key: self.entry[key] for key in _GENERATOR_KEYS if key in self.entry}
        if shape["type"] != "random":
            shape.pop("m", None)
        if shape.get("costs") == 2:
            del shape["costs"]
        settings = {
            "shape": shape,
            "seed": self.config["seed"],
            "span": span(batch),
            "correlations": self._correlations,
        }
        if "dimensions" in self.entry:
            settings["dimensions"] = sorted(self.entry["dimensions"])
        return settings

    def arcs(self, batch: str) -> int:
        return arcs_of(self.entry, self.problem)

    def count(self, batch: str) -> int:
        first, last = span(batch)
        return (last - first + 1) * self.per_index


class FileSet(InstanceSet):
    """Graphs in files: one file each, or in DIMACS a file for each cost."""

    source = "hvgraph.study.instances.graph_files"

    @abstractmethod
    def _graphs(self) -> dict[str, list[Path]]:
        """The files of each graph, by its name."""

    @abstractmethod
    def _content(self, file: Path) -> str: ...

    @cached_property
    def _groups(self) -> dict[str, dict[str, list[Path]]]:
        graphs, size = list(self._graphs().items()), self.entry.get("batch", 1)
        starts = range(0, len(graphs), size)
        return {_slug(graphs[start][0]): dict(graphs[start : start + size]) for start in starts}

    @cached_property
    def batches(self) -> list[Batch]:
        batches, first = [], 0
        for name in self._groups:
            batches.append(Batch(name, first, self.count(name)))
            first += batches[-1].size
        return batches

    def settings(self, batch: str) -> Settings:
        graphs = self._groups[batch].items()
        return {
            "type": self.entry.get("type", "file"),
            "graphs": [[name, *map(self._content, files)] for name, files in graphs],
            "queries": self.entry.get("queries"),
            "read": self.entry.get("read", {}),
        }

    def count(self, batch: str) -> int:
        return len(self._groups[batch]) * len(self.entry.get("queries", [None]))

    def files(self, batch: str) -> list[Path]:
        return [file for files in self._groups[batch].values() for file in files]


class FolderSet(FileSet):
    def _graphs(self) -> dict[str, list[Path]]:
        folder = Path(self.entry["folder"]).expanduser()
        if not folder.is_dir():
            raise InputError(f"Set {self.name}: there is no folder {folder}.")
        patterns = [(key, self.entry[key]) for key in ["second_files"] if key in self.entry]
        patterns += [("more_files", pattern) for pattern in self.entry.get("more_files", [])]
        others = [self._matches(folder, *each) for each in patterns]
        firsts = self._matches(folder, "files", self.entry.get("files", "*"))
        firsts = [file for file in firsts if not any(file in files for files in others)]
        for (key, _), files in zip(patterns, others, strict=True):
            if len(files) != len(firsts):
                raise InputError(f"Set {self.name}: {len(firsts)} files, {len(files)} {key}.")
        graphs = zip(firsts, *others, strict=True)
        return {files[0].relative_to(folder).as_posix(): [*files] for files in graphs}

    def _matches(self, folder: Path, key: str, pattern: str) -> list[Path]:
        found = [] if Path(pattern).is_absolute() else sorted(folder.glob(pattern))
        found = [file for file in found if file.is_file() and not file.name.startswith(".")]
        if not found:
            raise InputError(f"Set {self.name}: no file in {folder} matches {key} {pattern!r}.")
        for file in found:
            if set("{}") & set(str(file)):
                raise InputError(f"Set {self.name}: Snakemake cannot take the braces in {file}.")
        return found

    def _content(self, file: Path) -> str:
        # By content, since a file restored from an archive may be new and yet look old.
        status = file.stat()
        return _sha256(file, status.st_mtime_ns, status.st_size)

    def arcs(self, batch: str) -> int:
        return max(file.stat().st_size for file in self.files(batch)) // _BYTES_AN_ARC


class DownloadedSet(FileSet):
    @cached_property
    def downloads(self) -> dict[Path, Settings]:
        entries = [each for entry in self.entry["downloads"] for each in with_seconds(entry)]
        return {self._path(entry): _completed(entry) for entry in entries}

    def _path(self, entry: Config) -> Path:
        name = _slug(_graph_name(entry))
        return Path(self.results, "downloads", entry["sha256"].lower()[:16], name)

    def _graphs(self) -> dict[str, list[Path]]:
        entries = self.entry["downloads"]
        graphs = {_graph_name(e): list(map(self._path, with_seconds(e))) for e in entries}
        if len(graphs) < len(entries):
            raise InputError(f"Set {self.name}: two downloads have one name. Give each its `file`.")
        return graphs

    def _content(self, file: Path) -> str:
        return file.parent.name

    def settings(self, batch: str) -> Settings:
        stated = {_graph_name(e): e.get("correlation") for e in self.entry["downloads"]}
        correlations = {name: stated[name] for name in self._groups[batch]}
        return super().settings(batch) | {"correlation_of": correlations}

    def arcs(self, batch: str) -> int:
        return _ARCS_OF_A_DOWNLOAD


def instance_sets(config: Config, results: Path) -> dict[str, InstanceSet]:
    kinds: dict[str, type[GeneratedSet | FolderSet | DownloadedSet]]
    kinds = {"generated": GeneratedSet, "folder": FolderSet, "downloads": DownloadedSet}
    sets: dict[str, InstanceSet] = {}
    for study in STUDIES:
        for entry in config[study]["sets"]:
            each = kinds[source_of(entry)](config, study, entry, results)
            if sets.setdefault(each.name, each) is not each:
                raise InputError(f"Two sets are named {each.name}. Give one a `name` of its own.")
    return sets


def span(batch: str) -> tuple[int, int]:
    """The first and the last index in a name such as 0-49."""
    first, last = batch.split("-")
    return int(first), int(last)


def _slug(name: str) -> str:
    """A name that is safe in a path, a wildcard and a shell, and still unique."""
    safe = re.sub(r"[^A-Za-z0-9_.-]|^[.-]", "_", name)[-80:]
    return safe if safe == name else f"{safe}-{digest(name)[:6]}"


def _completed(entry: Config) -> Settings:
    file = entry.get("file") or PurePosixPath(unquote(urlsplit(entry["url"]).path)).name
    checksum = entry["sha256"].lower()
    return {"url": entry["url"], "sha256": checksum, "file": file, "member": entry.get("member")}


def _graph_name(entry: Config) -> str:
    name = entry.get("member") or PurePosixPath(_completed(entry)["file"]).name
    return re.sub(r"\.(tar(\.\w+)?|tgz|zip)$", "", name) or "graph"


@cache
def _sha256(file: Path, *_version: int) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()[:16]

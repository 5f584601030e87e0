"""The config's sets of instances, and their division into batches of one job each."""

from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.study.planning.config import STUDIES, Config, source_of
from hvgraph.study.planning.sets.base import Batch, InstanceSet, span
from hvgraph.study.planning.sets.downloaded import DownloadedSet
from hvgraph.study.planning.sets.folder import FolderSet
from hvgraph.study.planning.sets.generated import GeneratedSet

__all__ = ["Batch", "GeneratedSet", "InstanceSet", "instance_sets", "span"]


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

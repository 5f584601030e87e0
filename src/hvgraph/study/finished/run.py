"""A finished run, from a results folder or an archive."""

import html
import json
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import pandas as pd
import yaml

from hvgraph.errors import InputError
from hvgraph.study.analysis.frames import load
from hvgraph.study.finished.checksums import unpack
from hvgraph.study.report.provenance import FORMAT, Origin

_OF_AN_INSTANCE = "study problem set type n m correlation instance ef"
_OF_A_REFERENCE = f"{_OF_AN_INSTANCE} share feasible reference_1 reference_2"
# The raw files, with the columns that every release has written.
RAW = {
    "runs.csv": f"{_OF_A_REFERENCE} method status value bound seconds precompute_seconds "
    "total_seconds repeats cutoff created expanded pruned cpu host",
    "instances.csv": _OF_A_REFERENCE,
    "representations.csv": f"{_OF_AN_INSTANCE} k scalarization status points unsupported "
    "share_of_best seconds cpu host",
}
KEYS = {
    "runs.csv": ["study", "instance", "share", "method", "seed"],
    "instances.csv": ["study", "instance", "share"],
    "representations.csv": ["study", "instance", "k", "scalarization"],
}


class Run(NamedTuple):
    path: Path  # as the user gave it
    folder: Path  # where its files are, while it is open
    origin: Origin
    frames: dict[str, pd.DataFrame]  # by the names in RAW

    def holds(self, path: Path) -> bool:
        return path.resolve().is_relative_to(self.path.resolve())


@contextmanager
def opened(path: Path, whole: bool = False) -> Iterator[Run]:
    """Of an archive, the subfolders are unpacked only if `whole`, but they are always verified."""
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or archive")
    with ExitStack() as stack:
        folder = path
        if not path.is_dir():
            folder = Path(stack.enter_context(TemporaryDirectory(prefix="hvgraph-")))
            unpack(path, folder, whole)
        if missing := [name for name in RAW if not (folder / name).is_file()]:
            within = sorted(folder.glob("*/runs.csv")) if path.is_dir() else []
            finished = [file.parent for file in within if file.parent.name != "partial"]
            hint = f" Did you mean {finished[0]}?" if finished else ""
            raise InputError(f"{path} is not a finished run: it has no {missing[0]}.{hint}")
        frames = {name: _frame(folder / name, path / name) for name in RAW}
        yield Run(path, folder, _origin(folder, path), frames)


def _frame(file: Path, shown: Path) -> pd.DataFrame:
    try:
        frame = load(file)
    except (ValueError, KeyError, TypeError, OverflowError) as error:
        raise InputError(f"{shown} is damaged: {str(error).strip()}") from None
    if missing := [name for name in RAW[file.name].split() if name not in frame]:
        raise InputError(f"{shown}, line 1: there is no column {missing[0]!r}")
    if (repeated := frame.duplicated(KEYS[file.name])).any():
        raise InputError(f"{shown}, line {int(repeated.argmax()) + 2}: an earlier row is repeated")
    if not file.read_bytes().endswith(b"\n"):
        raise InputError(f"{shown}, line {len(frame) + 1}: the file is cut short")
    return frame


def _origin(folder: Path, shown: Path) -> Origin:
    for name, read in (("run.json", _from_json), ("report.html", _from_page)):
        if (folder / name).is_file():
            try:
                origin = read((folder / name).read_text(encoding="utf-8"))
                if isinstance(origin.config["name"], str):
                    return origin
            except InputError as error:
                raise InputError(f"{shown / name} {error}") from None
            except (ValueError, LookupError, TypeError, yaml.YAMLError):
                pass
            raise InputError(f"{shown / name} is damaged: it gives no config and versions")
    raise InputError(f"{shown} is not a finished run: it has neither run.json nor report.html")


def _from_json(text: str) -> Origin:
    stored = json.loads(text)
    if stored["format"] != FORMAT:
        raise InputError(f"has format {stored['format']}, which needs a newer hvgraph")
    return Origin(stored["config"], stored["commit"], dict(stored["versions"]))


def _from_page(page: str) -> Origin:
    """Runs made before there was a run.json have their origin only in their page."""
    section = page.split('<section id="provenance">')[1]
    commit = re.findall(r"<dt>Commit</dt>\s*<dd>(.*?)</dd>", section)[0]
    versions = re.findall(r'<span class="number">(\S+) (.*?),?</span>', section)
    config = re.findall(r"<pre>(.*?)</pre>", section, re.DOTALL)[0]
    return Origin(
        config=yaml.safe_load(html.unescape(config)),
        commit=None if commit.startswith("None") else commit,
        versions={name: html.unescape(version) for name, version in versions},
    )

"""Where the results come from: config, commit, versions and machines."""

import json
import platform
import subprocess
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

import pandas as pd
import yaml

from hvgraph import __version__
from hvgraph.study.running.records import Settings

FORMAT = 1  # of run.json
PACKAGES = ("snakemake", "numba", "numpy", "pyscipopt", "scipy", "pandas", "matplotlib", "seaborn")


class Processor(NamedTuple):
    model: str
    hosts: list[str]
    runs: int


class Code(NamedTuple):
    name: str
    runs: int
    kept: int


class Origin(NamedTuple):
    """What a run was made with. `run.json` stores it."""

    config: Settings
    commit: str | None
    versions: dict[str, str]


class Provenance(NamedTuple):
    config: str
    commit: str | None
    versions: dict[str, str]
    codes: list[Code]
    processors: list[Processor]
    mixed_sets: list[str]  # those whose runs were timed on several CPU models


def present_origin(config: Settings, project: Path) -> Origin:
    versions = {"hvgraph": __version__, "Python": platform.python_version()}
    return Origin(config, commit(project), versions | {name: _version(name) for name in PACKAGES})


def to_json(origin: Origin, **more: object) -> str:
    return json.dumps({"format": FORMAT, **origin._asdict(), **more}, indent=2) + "\n"


def provenance(runs: pd.DataFrame, origin: Origin) -> Provenance:
    # A model too large to build has no time, so its machine is of no account.
    timed = runs[runs["seconds"].notna()]
    return Provenance(
        config=to_yaml(origin.config),
        commit=origin.commit,
        versions=origin.versions,
        codes=[
            Code(str(name), len(own), int(own["kept"].sum()))
            for name, own in runs.groupby("code")
            if name
        ],
        processors=[
            Processor(str(model), sorted(set(own["host"])), len(own))
            for model, own in timed.groupby("cpu")
        ],
        mixed_sets=[
            str(name) for name, own in timed.groupby("set", sort=False) if own["cpu"].nunique() > 1
        ],
    )


def to_yaml(config: Settings) -> str:
    return yaml.safe_dump(config, sort_keys=False, allow_unicode=True, default_flow_style=None)


def commit(project: Path) -> str | None:
    """The project's commit. A repository that merely surrounds the project has none to give."""
    if not (project / ".git").exists():
        return None
    try:
        head = _git(project, "rev-parse", "HEAD")
        changes = _git(project, "status", "--porcelain", "--untracked-files=no")
    except (OSError, subprocess.CalledProcessError):
        return None
    return f"{head}, with uncommitted changes" if changes else head


def _git(project: Path, *arguments: str) -> str:
    command = ["git", "--no-optional-locks", *arguments]
    done = subprocess.run(command, cwd=project, capture_output=True, check=True)
    return done.stdout.decode(errors="replace").strip()


def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "not installed"

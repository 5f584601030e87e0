"""The command `new`, which writes a small study to start from."""

import shlex
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from hvgraph.cli import terminal
from hvgraph.cli.studies.reproduce import workflow_folder
from hvgraph.cli.studies.runs import errors_as_messages
from hvgraph.errors import InputError

_FILES = {
    "study.yaml": "the methods to compare, and on what",
    "graphs/town.csv": "a graph with two costs",
    "queries.csv": "a row for each path to find",
    "solvers/labels.py": "a method that is a Python function",
    "solvers/sums.py": "a method that is a command",
    "fronts.yaml": "a second study, of whole fronts",
    "solvers/thinning.py": "a method that approximates the front",
}


def new(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="A new or empty folder.")],
) -> None:
    """Write a small working study, for your own graphs and methods."""
    with errors_as_messages():
        _write_study(folder)
    # A bare name could be taken for an option of cd, or be looked up in CDPATH.
    place = shlex.quote(str(folder) if folder.is_absolute() else f"./{folder}")
    command = f"cd {place} && hvgraph reproduce --configfile study.yaml"
    lines = [f"Wrote a study in {terminal.printable(str(folder))}:"]
    lines += [f"  {name:21}{holds}" for name, holds in _FILES.items()]
    lines += ["", "Run it with:", f"  {command}", "", "For the fronts, give fronts.yaml."]
    lines += ["On a cluster, add --profile slurm.", ""]
    terminal.write("\n".join(lines))


def _write_study(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} exists and is not an empty folder. Name a new one.")
    folder.mkdir(parents=True, exist_ok=True)
    # Copied aside first, so that a full disk leaves no half of a study.
    with TemporaryDirectory(dir=folder, prefix=".") as scratch:
        for name in _FILES:
            Path(scratch, name).parent.mkdir(exist_ok=True)
            shutil.copyfile(workflow_folder() / "examples/study" / name, Path(scratch, name))
        for part in list(Path(scratch).iterdir()):
            part.rename(folder / part.name)

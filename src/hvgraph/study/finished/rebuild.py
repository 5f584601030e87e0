"""The tables, figures and page of a finished run, made anew in another folder."""

import json
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from hvgraph.errors import InputError
from hvgraph.study.finished.run import Run
from hvgraph.study.report.figures import FIGURES, write_figure
from hvgraph.study.report.figures.comparison import KINDS, save_comparison
from hvgraph.study.report.names import COMPARISON, baselines
from hvgraph.study.report.page import write_page
from hvgraph.study.report.tables import TABLES, write_tables


def new_folder(run: Run) -> Path:
    """NAME-report or NAME-report-2…, in the current folder, or beside the run if it holds that."""
    path = run.path.resolve()
    parent = path.parent if run.holds(Path()) else Path()
    name = f"{path.name.removesuffix('.zip')}-report"
    folders = (parent / (f"{name}-{number}" if number > 1 else name) for number in count(1))
    return next(folder for folder in folders if not folder.exists())


def rebuild(run: Run, folder: Path) -> list[str]:
    """Return a line for each claim, method and fault. No file is replaced until all are made."""
    if run.holds(folder):
        raise InputError(f"{folder} lies within the run, which must stay as it is")
    if (folder / "runs.csv").exists():
        raise InputError(f"{folder} holds another run, whose report would be overwritten")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".part", dir=folder) as name:
        draft, runs_csv = Path(name), run.folder / "runs.csv"
        stems = {table: draft / "tables" / table for table in TABLES}
        wishes = baselines(run.origin.config)
        write_tables(stems, runs_csv, run.folder / "instances.csv", baselines=wishes)
        for figure in FIGURES:
            write_figure(figure, runs_csv, draft / "figures" / figure)
        save_comparison(run.frames["runs.csv"], wishes, run.folder, draft / "figures" / COMPARISON)
        write_page(run.folder, draft, run.origin, rebuilt=True)
        stored = json.loads((draft / "run.json").read_bytes())
        # An earlier report may have had other methods.
        for kind in KINDS:
            for file in (folder / "figures" / COMPARISON).glob(f"{kind}-*.*"):
                file.unlink()
        for file in sorted(draft.rglob("*.*")):
            target = folder / file.relative_to(draft)
            target.parent.mkdir(parents=True, exist_ok=True)
            file.replace(target)
    return [*stored["verdicts"], *stored["summary"]]

"""One zip that holds a finished run, for a repository such as Zenodo."""

from collections.abc import Iterator
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.study.finished.checksums import SUMS, pack
from hvgraph.study.finished.run import Run
from hvgraph.study.report.provenance import to_json, to_yaml

# Downloads belong to others, and the config says where to get them.
_LEFT_OUT = ("logs", "downloads", "partial", "receipts", SUMS)
_README = """\
# A run of hvgraph

This is a study of hypervolume scalarizations for multiobjective paths and spanning trees, a problem
from Ana Lourenço's thesis (2021). Open report.html first.

- runs.csv has a row for each instance, reference point and method.
- instances.csv and representations.csv describe the instances, and the choices of k points.
- points.csv, in a study of fronts, has each method's points on one instance.
- claims.csv has the verdicts on the thesis. tables/ and figures/ have what the page shows.
- run.json has the config, the commit and the versions. config.yaml has the config alone.
- sources/, if the study has methods of its own, has their Python files as they were run.
- Any other folders hold the graphs, and the records from which the CSV files were gathered.

To verify the files, run `sha256sum --check SHA256SUMS` in this folder.
To rebuild the page, run `hvgraph report` on this folder or on the zip.
To set your own run beside this one, run `hvgraph compare` on the two.
"""


def write_archive(run: Run, file: Path) -> int:
    """Return the number of files in the archive."""
    if run.holds(file):
        raise InputError(f"{file} lies within the run, which must stay as it is")
    if not (run.folder / "report.html").is_file():
        raise InputError(f"{run.path} is not a finished run: it has no report.html")
    members: dict[str, Path | str] = {
        "README.md": _README,
        "config.yaml": to_yaml(run.origin.config),
        "run.json": to_json(run.origin),
    }
    members |= dict(_files(run.folder))
    pack(file, "hvgraph-run", members)
    return len(members) + 1


def _files(folder: Path) -> Iterator[tuple[str, Path]]:
    for entry in sorted(folder.iterdir()):
        if entry.name in _LEFT_OUT:
            continue
        for file in sorted(entry.rglob("*")) if entry.is_dir() else [entry]:
            name = file.relative_to(folder)
            if file.is_file() and not any(part.startswith(".") for part in name.parts):
                yield name.as_posix(), file

"""Records: the rows that a job leaves, under a header that says what they were made from."""

import hashlib
import json
import re
import time
import zipfile
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from hvgraph.errors import InputError
from hvgraph.io.atomic import write_text

Row: TypeAlias = dict[str, Any]
Settings: TypeAlias = dict[str, Any]

FORMAT_VERSION = 4
BASIS = "made from"  # a field of each run, with a space so that no measure can have its name
FAR = 0  # in records, the share that stands for the far reference
COUNTS = ("created", "expanded", "pruned", "scanned")
_OF_FORMAT_1 = {"setup": None, "code": "0.1.0 (6cbe8eb)"}


class Record(NamedTuple):
    stamp: str
    """A digest of all that the rows were made from."""
    setup: str | None
    """A digest of what was done to each instance, whatever the code and the limits."""
    code: str
    """The version, and after a plus a digest of the code behind the rows and their inputs."""
    problem: str = ""
    limits: Settings = {}  # noqa: RUF012
    format: int = FORMAT_VERSION
    time: float = 0
    rows: list[Row] = []  # noqa: RUF012
    path: Path = Path()
    """Where it was read from."""


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def file_digest(file: Path) -> str:
    """Of its content, since a file restored from an archive may be new and yet look old."""
    status = file.stat()
    return _sha256(file, status.st_ctime_ns, status.st_mtime_ns, status.st_size)


@cache
def _sha256(file: Path, *_version: int) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()[:16]


def stamp_in(path: Path) -> str | None:
    found = re.search(r"\.([0-9a-f]{16})$", path.stem)
    return found[1] if found else None


def encode(header: Record, rows: list[Row]) -> str:
    record = header._replace(time=time.time(), rows=rows)._asdict()
    del record["path"]
    return json.dumps(record, default=_from_fraction)


def _from_fraction(number: object) -> Row:
    """A user's reference may lie between two inner units, and stays exact."""
    if not isinstance(number, Fraction):
        raise TypeError(f"a record cannot hold {number!r}")
    return {"fraction": number.as_integer_ratio()}


def _to_fraction(stored: Row) -> Row | Fraction:
    return Fraction(*stored["fraction"]) if "fraction" in stored else stored


def _from_format_2(row: Row) -> Row:
    """It had the clock `call` for users' methods alone, as their `seconds`."""
    if "own" not in row:
        return row
    return row | {"call_seconds": row["seconds"], "call_by_process": row["seconds_by_process"]}


def write_record(path: Path, header: Record, rows: list[Row]) -> None:
    write_text(path, encode(header, rows))


def read_record(path: Path) -> Record:
    """From JSON, or from the bytes of the array `record` in a NumPy archive."""
    try:
        if path.suffix == ".npz":
            with zipfile.ZipFile(path) as archive:
                text = archive.read("record.npy").partition(b"\n")[2]
        else:
            text = path.read_bytes()
        stored = json.loads(text, object_hook=_to_fraction)
        if (version := stored["format"]) <= FORMAT_VERSION:
            rows = [*map(_from_format_2, stored["rows"])] if version == 2 else stored["rows"]
            return Record(**_OF_FORMAT_1 | stored | {"rows": rows, "path": path})
    except (ValueError, KeyError, TypeError, zipfile.BadZipFile):
        raise InputError(f"{path} is damaged. Delete it, and it will be made again.") from None
    raise InputError(f"{path} has format {version}, which needs a newer hvgraph.")

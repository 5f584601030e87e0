"""Fetches a file from its address or a mirror, checks it, and unpacks it if it is an archive."""

import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

import pooch

from hvgraph.errors import InputError, suggestion
from hvgraph.io.atomic import replacing
from hvgraph.study.running.records import Settings

_TIMEOUT_SECONDS = 60


def download_file(output: Path, *, source: Settings, mirror: str, retries: int) -> None:
    """`source` has the keys url, sha256, file and member. An empty `mirror` is none."""
    output.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=output.parent, prefix=".") as scratch:
        fetched = _fetch(source, mirror, retries, Path(scratch))
        with (
            _content(fetched, source["member"], source["file"]) as content,
            replacing(output) as draft,
            draft.open("wb") as copy,
        ):
            shutil.copyfileobj(content, copy)


def _fetch(source: Settings, mirror: str, retries: int, scratch: Path) -> Path:
    file = source["file"]
    if mirror and urlsplit(mirror).scheme not in ("http", "https"):
        return _from_folder(mirror, file, source["sha256"])
    url = f"{mirror.rstrip('/')}/{quote(file)}" if mirror else source["url"]
    store = pooch.create(
        scratch,
        base_url="",
        registry={"download": source["sha256"]},
        urls={"download": url},
        retry_if_failed=retries,
    )
    try:
        return Path(
            store.fetch("download", downloader=pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS))
        )
    except ValueError as error:
        raise InputError(f"{url} is not the expected file. {error}") from None
    except OSError as error:
        raise InputError(
            f"{url} could not be fetched: {error}\n"
            f"Without internet, put {file} in a folder and name that in download.mirror."
        ) from None


def _from_folder(mirror: str, file: str, expected: str) -> Path:
    if mirror.startswith("file:"):
        mirror = url2pathname(urlsplit(mirror).path)
    folder = Path(mirror).expanduser()
    for path in (folder / file, folder / PurePosixPath(file).name):
        if path.is_file():
            if (found := pooch.file_hash(str(path))) != expected:
                raise InputError(
                    f"{path} is not the expected file: SHA256 {found}, not {expected}."
                )
            return path
    raise InputError(f"The mirror {folder} does not have {file}.")


@contextmanager
def _content(path: Path, member: str | None, name: str) -> Iterator[IO[bytes]]:
    """The file, or one member of it. An archive's own paths are never written to."""
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as zipped:
            members = [each.filename for each in zipped.infolist() if not each.is_dir()]
            with zipped.open(_chosen(members, member, name)) as content:
                yield content
    elif tarfile.is_tarfile(path):
        with tarfile.open(path) as tar:
            members = [each.name for each in tar.getmembers() if each.isfile()]
            extracted = tar.extractfile(_chosen(members, member, name))
            assert extracted is not None
            yield extracted
    else:
        with path.open("rb") as plain:
            yield plain


def _chosen(members: list[str], member: str | None, name: str) -> str:
    if member is None and len(members) == 1:
        return members[0]
    if member is None:
        raise InputError(f"{name} holds {len(members)} files. Name one as `member`: {members[:10]}")
    if member not in members:
        raise InputError(f"{name} has no member {member!r}.{suggestion(member, members, cutoff=0)}")
    return member

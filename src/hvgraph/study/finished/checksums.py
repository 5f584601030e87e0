"""Zip files with one folder, whose SHA256SUMS lists every other file in it."""

import hashlib
import io
import lzma
import shutil
import zlib
from collections.abc import Mapping
from contextlib import nullcontext
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from hvgraph.errors import InputError
from hvgraph.io.atomic import replacing

SUMS = "SHA256SUMS"
_CHUNK = 1 << 20
_UNREADABLE = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, UnicodeError)


def pack(file: Path, top: str, members: Mapping[str, Path | str]) -> None:
    """Write files and texts, by their names within the folder `top`."""
    sums = []
    with replacing(file) as draft, ZipFile(draft, "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            if not _is_plain(name):
                raise InputError(f"{content}: a file of such a name cannot be archived")
            with (
                _reader(content) as source,
                archive.open(f"{top}/{name}", "w", force_zip64=True) as target,
            ):
                sums.append(f"{_copy(source, target)}  {name}\n")
        archive.writestr(f"{top}/{SUMS}", "".join(sums))
        for member in archive.infolist():
            member.external_attr = 0o100644 << 16  # or only their owner could read them


def unpack(file: Path, folder: Path, whole: bool) -> None:
    """Verify every member, and write those at the top, or with `whole` all, as plain files."""
    try:
        with ZipFile(file) as archive:
            top, sums = _listing(archive)
            wanted = {name for name in sums if whole or "/" not in name}
            size = sum(archive.getinfo(f"{top}/{name}").file_size for name in wanted)
            if size > shutil.disk_usage(folder).free:
                raise InputError(f"unpacking needs {size / 1e6:,.0f} MB in {folder.parent}")
            for name, expected in sums.items():
                with (
                    archive.open(f"{top}/{name}") as source,
                    _writer(folder / name) if name in wanted else nullcontext() as target,
                ):
                    if _copy(source, target) != expected:
                        raise InputError(f"{name} does not match its checksum")
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    except _UNREADABLE as error:
        raise InputError(f"{file} is no results folder, nor a sound archive ({error})") from None


def _listing(archive: ZipFile) -> tuple[str, dict[str, str]]:
    names = [name for name in archive.namelist() if not name.endswith("/")]
    if odd := [name for name in names if not _is_plain(name)]:
        raise InputError(f"the member {odd[0]!r} has a name that is not safe to unpack")
    if len(set(names)) < len(names):
        raise InputError("two members have the same name")
    top = names[0].partition("/")[0] if names else ""
    if f"{top}/{SUMS}" not in names:
        raise InputError(f"there is no {SUMS}, so `hvgraph archive` did not write this")
    lines = archive.read(f"{top}/{SUMS}").decode().splitlines()
    sums = {name: checksum for checksum, _, name in (line.partition("  ") for line in lines)}
    listed = {f"{top}/{name}" for name in (*sums, SUMS)}
    if missing := listed - set(names):
        raise InputError(f"{min(missing)} is missing")
    if unlisted := set(names) - listed:
        raise InputError(f"{min(unlisted)} has no checksum")
    return top, sums


def _is_plain(name: str) -> bool:
    return name.isprintable() and "\\" not in name and not {"", ".", ".."} & set(name.split("/"))


def _reader(content: Path | str) -> IO[bytes]:
    return content.open("rb") if isinstance(content, Path) else io.BytesIO(content.encode())


def _writer(file: Path) -> IO[bytes]:
    file.parent.mkdir(parents=True, exist_ok=True)
    return file.open("xb")


def _copy(source: IO[bytes], target: IO[bytes] | None) -> str:
    """Return the checksum of what was read."""
    checksum = hashlib.sha256()
    while chunk := source.read(_CHUNK):
        checksum.update(chunk)
        if target:
            target.write(chunk)
    return checksum.hexdigest()

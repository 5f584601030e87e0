"""The one place where a file is opened, unpacked and decoded."""

import codecs
import gzip
import os
import re
import tarfile
import zlib
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from typing import TypeAlias

from hvgraph.errors import InputError
from hvgraph.io.options import option

FilePath: TypeAlias = str | os.PathLike[str]

# Graphs pack 3 to 30 times. Far beyond that, a small download could fill the memory.
MAX_EXPANSION = 100
ALWAYS_UNPACKED = 16 * 2**20

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    rb"PK\x03\x04": "a workbook (.xlsx, .ods) or a zip archive; save it as CSV, or unpack it",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook (.xls); save it as CSV",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "packed with something other than gzip; unpack it",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_CONTROL_CHARACTER = re.compile(rb"[\x00-\x08\x0e-\x19]")


@dataclass(frozen=True)
class Text:
    """A file's content as UTF-8, with every line ended by a line feed."""

    name: str
    data: bytes = field(repr=False)
    note: str | None = None
    """What the user should know about how the file was decoded."""

    def error(self, cause: str, line: int | None = None, column: str | None = None) -> InputError:
        """An error that says where in this file its cause lies."""
        place = self.name
        if line is not None:
            place += f", {self.place(line)}"
        if column is not None:
            place += f", column {column}"
        return InputError(f"{place}: {cause}")

    def place(self, line: int) -> str:
        """What messages call a line."""
        return f"line {line}"

    def line_at(self, offset: int) -> int:
        """The number of the line that holds a byte."""
        return self.data.count(b"\n", 0, offset) + 1


def read_text(path: FilePath, encoding: str | None) -> Text:
    """Read a text file, which may be gzipped or alone in a tar archive."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(
            f"a file is given by its path, as text or a Path, not {type(path).__name__}"
        )
    name = os.fsdecode(path)
    raw = Text(name, _read_bytes(name))
    if raw.data.startswith(b"\x1f\x8b"):
        raw = Text(name, _gunzip(raw))
    if raw.data.startswith((b"ustar\0", b"ustar  \0"), 257):
        raw = Text(name, _untar(raw))
    for signature, kind in _NOT_TEXT.items():
        if re.match(signature, raw.data):
            raise raw.error(f"this is {kind}")

    content, note = _decode(raw, encoding or _marked_encoding(raw.data))
    # Joined files keep their byte-order marks, and DOS tools end a file with Ctrl-Z.
    data = content.replace("\ufeff", "").rstrip("\x1a").encode(errors="replace")
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    text = Text(name, data if data.endswith(b"\n") else data + b"\n", note)
    if b"\0" in data:
        raise text.error("this is a binary or damaged file", text.line_at(data.index(b"\0")))
    if text.data.isspace():
        raise text.error("the file is empty")
    return text


def _read_bytes(name: str) -> bytes:
    try:
        path = Path(name).expanduser()
        if path.is_dir():
            cause = "this is a folder, not a file"
        elif path.is_char_device():
            cause = "this is a device, not a file"
        else:
            return path.read_bytes()
    except FileNotFoundError:
        cause = "there is no such file"
    except (OSError, RuntimeError, ValueError) as error:
        cause = f"the file cannot be read ({getattr(error, 'strerror', error)})"
    raise InputError(f"{name}: {cause}")


def _gunzip(packed: Text) -> bytes:
    limit = max(ALWAYS_UNPACKED, MAX_EXPANSION * len(packed.data))
    unpacked = BytesIO()
    try:
        with gzip.open(BytesIO(packed.data)) as stream:
            while unpacked.tell() <= limit and (block := stream.read(2**20)):
                unpacked.write(block)
    except EOFError:
        raise packed.error("the gzip file is cut short") from None
    except (OSError, zlib.error) as error:
        raise packed.error(f"the gzip file is damaged ({error})") from None
    if unpacked.tell() > limit:
        raise packed.error(
            f"the gzip file unpacks to more than the limit of {MAX_EXPANSION} times its size. "
            "If you trust it, unpack it first."
        )
    return unpacked.getvalue()


def _untar(packed: Text) -> bytes:
    try:
        with tarfile.open(fileobj=BytesIO(packed.data), mode="r:") as archive:
            files = [member for member in archive if member.isfile() and not member.issparse()]
            if len(files) == 1 and (stream := archive.extractfile(files[0])):
                return stream.read()
    except tarfile.TarError as error:
        raise packed.error(f"the tar archive is damaged ({error})") from None
    raise packed.error(f"the tar archive holds {len(files)} files; unpack it and name one")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    start = data[:1000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 5 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _XML_ENCODING.match(start)
    # A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith(b"utf-16"):
        return declared[1].decode()
    return None


def _decode(raw: Text, encoding: str | None) -> tuple[str, str | None]:
    try:
        return raw.data.decode(encoding or "utf-8"), None
    except UnicodeDecodeError as error:
        line = raw.line_at(error.start)
    except (LookupError, ValueError):
        raise raw.error(f"{encoding!r} is not a known encoding") from None

    remedy = f"name its encoding with {option('encoding')}"
    if encoding is None and _CONTROL_CHARACTER.search(raw.data):
        raise raw.error("this is a binary file, not text")
    if encoding is None and _looks_western(raw.data):
        note = f"{raw.name} was read as Windows-1252. If names look wrong, {remedy}."
        return raw.data.decode("cp1252"), note
    raise raw.error(f"the text is not {encoding or 'UTF-8'}; {remedy}", line)


def _looks_western(data: bytes) -> bool:
    """Other alphabets have long runs of high bytes, or bytes that Windows-1252 lacks."""
    foreign = re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data)
    partly_utf8 = not data.decode(errors="ignore").isascii()
    return not foreign and not partly_utf8

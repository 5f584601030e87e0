"""The files to be written, checked before any time is spent on the answer."""

import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from hvgraph.errors import InputError
from hvgraph.io.atomic import replacing


class Destination(NamedTuple):
    path: Path
    format: str

    def write(self, content: bytes) -> None:
        """Write the file whole or not at all."""
        with _explained(self.path), replacing(self.path.resolve()) as draft:
            draft.write_bytes(content)

    @contextmanager
    def writing(self) -> Iterator[Callable[[bytes], None]]:
        """Give a function that writes a piece. The file appears when the block ends well."""
        with ExitStack() as stack:
            with _explained(self.path):
                file = stack.enter_context(replacing(self.path.resolve())).open("wb")

            def write(piece: bytes) -> None:
                with _explained(self.path):
                    file.write(piece)

            try:
                yield write
                with _explained(self.path):
                    file.close()
                    stack.close()
            finally:
                with suppress(OSError):
                    file.close()


def destination(
    flag: str, typed: Path | None, formats: Sequence[str], inputs: Sequence[Path]
) -> Destination | None:
    """Refuse a path that has the wrong suffix, cannot be written, or is one of the inputs."""
    if typed is None:
        return None
    path, format = _at_home(typed), typed.suffix.lower().removeprefix(".")
    if format not in formats:
        *others, last = (f".{each}" for each in formats)
        endings = f"{', '.join(others)} or {last}" if others else last
        raise InputError(f"{flag} {typed}: the name must end in {endings}")
    with _explained(path):
        if cause := _obstacle(path, inputs):
            raise InputError(f"{flag} {typed}: {cause}")
        tempfile.TemporaryFile(dir=path.resolve().parent).close()
    return Destination(path, format)


def _obstacle(path: Path, inputs: Sequence[Path]) -> str | None:
    if not path.exists():
        return None if path.parent.is_dir() else f"there is no folder {path.parent}"
    if any(each.exists() and each.samefile(path) for each in map(_at_home, inputs)):
        return "this would overwrite the input"
    if not path.is_file():
        return "this is a folder or a device, not a file"
    return None if os.access(path, os.W_OK) else "the file is read-only"


def _at_home(path: Path) -> Path:
    """Shells leave the tilde in `--output=~/a.csv`."""
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path's raises for an unknown user)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path} cannot be written ({error.strerror or error})") from None

"""Printing that users' text cannot take over, and that a closed pipe does not break."""

import os
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from io import StringIO
from typing import TextIO

from rich.console import Console, RenderableType
from rich.text import Text

from hvgraph.errors import InputError

# Controls, undecoded bytes, line separators, and the marks that reorder what follows them.
_UNSAFE_CATEGORIES = {"Cc", "Cs", "Zl", "Zp"}
_REORDERING = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}
_UNWRAPPED = 1_000_000
_READABLE_WIDTH = 100


def printable(text: object) -> str:
    """Spell out, as \\x1b or \\n, whatever a terminal would obey instead of show."""
    return "".join(ascii(each)[1:-1] if _is_unsafe(each) else each for each in str(text))


def console(stream: TextIO | None) -> Console:
    """A console that takes text literally. Only a terminal has its lines wrapped."""
    is_terminal = stream is not None and stream.isatty()
    return Console(
        file=stream,
        width=None if is_terminal else _UNWRAPPED,
        force_terminal=is_terminal,
        markup=False,
        emoji=False,
        highlight=False,
    )


def show(content: RenderableType) -> None:
    """Print on standard output."""
    write("".join(f"{line.rstrip()}\n" for line in _rendered(content, sys.stdout).splitlines()))


def write(text: str) -> bool:
    """Put text on standard output. False if its reader, such as `head`, has just left."""
    try:
        print(text, end="", flush=True)
    except OSError as error:
        _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"standard output cannot be written ({error.strerror})") from None
        return False
    return True


def write_lines(lines: Iterable[str]) -> None:
    write("".join(f"{printable(line)}\n" for line in lines))


def bulleted(items: Iterable[str]) -> Iterator[str]:
    """The lines of a list. In a pipe, each item stays on one line."""
    is_terminal = sys.stdout is not None and sys.stdout.isatty()
    width = min(shutil.get_terminal_size().columns, _READABLE_WIDTH) if is_terminal else _UNWRAPPED
    for item in items:
        yield from textwrap.wrap(item, width, initial_indent="- ", subsequent_indent="  ")


def tell(message: Text) -> None:
    """Print one line on standard error, if anyone is still there to read it."""
    if sys.stderr is None:
        return
    try:
        print(_rendered(message, sys.stderr, wrap=False), end="", file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def complain(cause: object) -> None:
    tell(Text.assemble(("error: ", "bold red"), printable(cause)))


def _rendered(content: RenderableType, stream: TextIO, wrap: bool = True) -> str:
    """What Rich would print. Left to write it, Rich would answer a closed pipe with status 1."""
    screen, text = console(stream), StringIO()
    screen.file = text
    screen.print(content, soft_wrap=not wrap)
    return text.getvalue()


def _is_unsafe(character: str) -> bool:
    return not character.isprintable() and (
        unicodedata.category(character) in _UNSAFE_CATEGORIES
        or unicodedata.bidirectional(character) in _REORDERING
    )


def _discard(stream: TextIO) -> None:
    """Or else Python would flush the stream again as it exits, and fail aloud."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())

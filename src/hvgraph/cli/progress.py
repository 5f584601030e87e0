"""Signs of life on standard error: a live line on a terminal, and a notice of compilation."""

import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import timedelta

from rich.console import RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.spinner import Spinner
from rich.table import Table
from rich.text import Text

from hvgraph.cli import terminal
from hvgraph.model.display import as_percent

_QUIET_SECONDS = 0.5
_BAR_WIDTH = 30
_COUNTS = {"points": "points", "labels_expanded": "labels", "nodes_expanded": "nodes"}


class Activity:
    """The line that says what is going on. Work that is soon done never shows it."""

    def __init__(self, title: str) -> None:
        self._title = terminal.printable(title)
        self._stats: dict[str, float] = {}
        self._start = time.monotonic()
        self._spinner = Spinner("line", style="cyan")

    def update(self, stats: dict[str, float]) -> None:
        """The solvers' `progress` callback. Another thread draws, so the search loses no time."""
        self._stats = stats

    def __rich__(self) -> RenderableType:
        seconds = time.monotonic() - self._start
        if seconds < _QUIET_SECONDS:
            return ""
        counts = [
            f"{count:,.0f} {noun}"
            for name, noun in _COUNTS.items()
            if (count := self._stats.get(name))
        ]
        if (gap := self._stats.get("gap")) is not None:
            counts.append(f"gap {as_percent(gap)}")
        details = ", ".join([f"{seconds:.0f} s", *counts])
        self._spinner.update(text=Text.assemble(self._title, (f"  {details}", "dim")))
        return self._spinner


class Bar:
    """The line that says how many of some like pieces of work are done."""

    def __init__(self, title: str, total: int) -> None:
        self._title, self._total, self._done = title, total, 0
        self._start = time.monotonic()

    def advance(self) -> None:
        self._done += 1

    def __rich__(self) -> RenderableType:
        seconds, done = time.monotonic() - self._start, self._done
        if seconds < _QUIET_SECONDS:
            return ""
        details = f"{done:,} of {self._total:,}"
        if done:
            details += f", {timedelta(seconds=round(seconds * (self._total / done - 1)))} left"
        line = Table.grid(padding=(0, 2))
        line.add_row(self._title, ProgressBar(self._total, done, _BAR_WIDTH), Text(details, "dim"))
        return line


class Progress:
    """The progress of one command."""

    def __init__(self) -> None:
        self._console = terminal.console(sys.stderr)

    @contextmanager
    def doing(self, title: str) -> Iterator[Activity]:
        with self._showing(activity := Activity(title)):
            yield activity

    def searching(self, title: str) -> AbstractContextManager[Activity]:
        """Like `doing`, for work that may have to be compiled first."""
        self._announce_compilation()
        return self.doing(title)

    @contextmanager
    def counting(self, title: str, total: int, prints: bool) -> Iterator[Bar]:
        """Like `doing`, with a bar. Work that `prints` on the terminal would garble it."""
        bar, is_hidden = Bar(title, total), prints and sys.stdout and sys.stdout.isatty()
        with nullcontext() if is_hidden else self._showing(bar):
            yield bar

    def _showing(self, line: Activity | Bar) -> AbstractContextManager[object]:
        live = Live(line, console=self._console, transient=True, redirect_stdout=False)
        return live if self._console.is_interactive else nullcontext()

    def _announce_compilation(self) -> None:
        """In a pipe too, where the library would keep quiet."""
        from hvgraph.solvers.kernels import notice

        is_live = self._console.is_interactive
        notice.say = self._console.print if is_live else lambda text: terminal.tell(Text(text))

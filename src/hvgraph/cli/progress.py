"""Signs of life on standard error: a live line on a terminal, and a notice of compilation."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from rich.console import RenderableType
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from hvgraph.cli import terminal

COMPILING = "Compiling the solver. Later runs will not have to wait for this."
_QUIET_SECONDS = 0.5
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
        details = ", ".join([f"{seconds:.0f} s", *counts])
        self._spinner.update(text=Text.assemble(self._title, (f"  {details}", "dim")))
        return self._spinner


class Progress:
    """The progress of one command."""

    def __init__(self) -> None:
        self._console = terminal.console(sys.stderr)
        self._has_compiled = False

    @contextmanager
    def doing(self, title: str) -> Iterator[Activity]:
        activity = Activity(title)
        live = Live(activity, console=self._console, transient=True, redirect_stdout=False)
        with live if self._console.is_interactive else nullcontext():
            yield activity

    @contextmanager
    def searching(self, title: str) -> Iterator[Activity]:
        """Like `doing`, for work that may have to be compiled first."""
        from numba.core import event

        announce = self._announce_compilation

        class Listener(event.Listener):  # type: ignore[misc]
            def on_start(self, _: object) -> None:
                announce()

            def on_end(self, _: object) -> None:
                pass

        with self.doing(title) as activity, event.install_listener("numba:compile", Listener()):
            yield activity

    def _announce_compilation(self) -> None:
        if self._has_compiled:
            return
        self._has_compiled = True
        if self._console.is_interactive:
            self._console.print(COMPILING)  # above the live line
        else:
            terminal.tell(Text(COMPILING))

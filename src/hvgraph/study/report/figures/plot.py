"""What all figures share: a choice of runs, a caption, and a plain message if there is no data."""

from abc import ABC, abstractmethod
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.io.atomic import replacing, write_text
from hvgraph.study.analysis.frames import finished, optima
from hvgraph.study.report.figures import style


class Plot(ABC):
    """Its public methods take all the runs, so that a method looks the same in every figure."""

    is_for_any_task = False

    def has_data(self, runs: pd.DataFrame) -> bool:
        return self._has_data(self._rows_of(runs))

    def caption(self, runs: pd.DataFrame) -> str:
        runs = self._rows_of(runs)
        return self._caption(runs) if self._has_data(runs) else self._no_data(runs)

    def draw(self, runs: pd.DataFrame) -> Figure:
        runs = self._rows_of(style.with_places(runs))
        with style.paper_style():
            if self._has_data(runs):
                return self._draw(runs)
            return style.message_figure(self._no_data(runs))

    def save(self, runs: pd.DataFrame, stem: Path, caption: str) -> None:
        """Write the figure to `stem` with the endings .png and .pdf, and the caption with .txt."""
        figure = self.draw(runs)
        with style.paper_style():
            # Lay out once: left to itself, each `savefig` would, and draw twice to do so.
            if engine := figure.get_layout_engine():
                engine.execute(figure)
                figure.set_layout_engine(None)
            with replacing(f"{stem}.png") as draft:
                figure.savefig(draft)
            with replacing(f"{stem}.pdf") as draft:
                # Without a date, the same runs give the same bytes.
                figure.savefig(draft, metadata={"CreationDate": None})
        write_text(f"{stem}.txt", caption + "\n")

    def _rows_of(self, runs: pd.DataFrame) -> pd.DataFrame:
        return self._select(runs if self.is_for_any_task else optima(runs))

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        return runs

    def _has_data(self, runs: pd.DataFrame) -> bool:
        return not finished(runs).empty

    @abstractmethod
    def _caption(self, runs: pd.DataFrame) -> str:
        """For the selected runs, if they have data."""

    @abstractmethod
    def _draw(self, runs: pd.DataFrame) -> Figure: ...

    @abstractmethod
    def _no_data(self, runs: pd.DataFrame) -> str: ...

"""What all figures share: a choice of runs, a caption, and a plain message if there is no data."""

from abc import ABC, abstractmethod

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.study.analysis.frames import finished
from hvgraph.study.report.figures import style


class Plot(ABC):
    def caption(self, runs: pd.DataFrame) -> str:
        runs = self._select(runs)
        return self._no_data(runs) if finished(runs).empty else self._caption(runs)

    def draw(self, runs: pd.DataFrame) -> Figure:
        runs = self._select(runs)
        if finished(runs).empty:
            return style.message_figure(self._no_data(runs))
        return self._draw(runs)

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        return runs

    @abstractmethod
    def _caption(self, runs: pd.DataFrame) -> str:
        """For the selected runs, of which some have finished."""

    @abstractmethod
    def _draw(self, runs: pd.DataFrame) -> Figure: ...

    @abstractmethod
    def _no_data(self, runs: pd.DataFrame) -> str: ...

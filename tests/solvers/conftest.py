import pytest

from hvgraph.solvers.paths.plane.oracle import PathOracle
from hvgraph.solvers.search import optimum
from hvgraph.solvers.search.plane import gap


@pytest.fixture(params=["as shipped", "none", "a few steps"])
def any_patience(request, monkeypatch):
    """Small graphs are settled at the first try. With less patience they go through the walk."""
    if request.param == "as shipped":
        return
    begin = PathOracle.__init__

    def impatient(self, *arguments):
        begin(self, *arguments)
        self.patience = self.first_patience = 0 if request.param == "none" else 3

    monkeypatch.setattr(PathOracle, "__init__", impatient)
    monkeypatch.setattr(gap, "_FIRST_SLICE", 1)
    monkeypatch.setattr(optimum, "_FIRST_SLICE", 1)

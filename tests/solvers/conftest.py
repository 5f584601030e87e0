import pytest

from hvgraph.solvers.paths.two_costs.oracle import PathOracle
from hvgraph.solvers.search import optimum
from hvgraph.solvers.search.two_costs import layers


@pytest.fixture(params=["as shipped", "none", "a few steps"])
def any_step_limit(request, monkeypatch):
    """Small graphs are settled at the first try. With fewer steps they go through the walk."""
    if request.param == "as shipped":
        return
    begin = PathOracle.__init__

    def limited(self, *arguments):
        begin(self, *arguments)
        self.step_limit = self.first_step_limit = 0 if request.param == "none" else 3

    monkeypatch.setattr(PathOracle, "__init__", limited)
    monkeypatch.setattr(layers, "_FIRST_SLICE", 1)
    monkeypatch.setattr(optimum, "_FIRST_SLICE", 1)

import psutil
import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    best_volume,
    random_path_problem,
    random_tree_problem,
    references,
    true_front,
)

import hvgraph as hv
from hvgraph.errors import SolverError
from hvgraph.solvers.thesis.scip import method as scip
from hvgraph.solvers.thesis.scip import worker
from hvgraph.study.instances.generators import generate

MODELS = ["ilp", "conic"]


def complete(n):
    return hv.ShortestPath(generate({"type": "complete", "n": n}, seed=1, index=0), 0, n - 1)


def with_reference(problem):
    front = [solution.costs for solution in hv.front(problem, method="martins").solutions]
    return front, (front[-1][0] + 1, front[0][1] + 1)


@pytest.fixture
def in_this_process(monkeypatch):
    """The same models and messages, without the start of a process for each of many cases."""

    def supervise(program, budget):
        messages = []
        worker.solve(program, messages.append)
        return messages

    monkeypatch.setattr(scip, "supervise", supervise)


@pytest.mark.parametrize("method", MODELS)
@pytest.mark.parametrize("random_problem", [random_path_problem, random_tree_problem])
def test_agrees_with_brute_force(method, random_problem, in_this_process):
    for seed in range(40):
        problem = random_problem(seed, max_nodes=5, density=3 if seed % 2 else 2)
        front = true_front(problem)
        for reference in references(front, seed):
            assert_optimal(problem, front, reference, method)


def workers():
    """Other tests may have left multiprocessing's helpers, which last as long as the session."""
    children = psutil.Process().children()
    return [each for each in children if "multiprocessing" not in " ".join(each.cmdline())]


@pytest.mark.parametrize("method", MODELS)
def test_solves_in_its_own_process_and_leaves_none_behind(method):
    problem = complete(6)
    assert_optimal(problem, *with_reference(problem), method)
    assert workers() == []


@pytest.mark.parametrize("n", [12, 25])
@pytest.mark.parametrize("times", [1, 10**9])
def test_the_compact_model_solves_at_a_far_reference(n, times):
    problem = complete(n)
    far = hv.Hypervolume((times * problem.graph.costs.sum(axis=0) + 1).tolist())
    result = hv.solve(problem, far, method="conic", time_limit=120)
    assert (result.status, result.value) == ("optimal", hv.solve(problem, far).value)


def test_the_thesiss_model_is_solved_only_once(monkeypatch):
    sizes, run = [], worker.Proof.run

    def noting(self, formulation, goal, rounds):
        sizes.append((formulation.model.getNVars() >= 30**2, rounds))
        return run(self, formulation, goal, rounds)

    monkeypatch.setattr(worker.Proof, "run", noting)
    problem, far = complete(6), hv.Hypervolume((10**7, 10**7))
    monkeypatch.setattr(scip, "supervise", lambda program, _: _sent_by(program))
    assert hv.solve(problem, far, method="ilp").value == hv.solve(problem, far).value
    assert sizes == [(True, 1), (False, worker.MAX_ROUNDS)]


def _sent_by(program):
    worker.solve(program, (sent := []).append)
    return sent


def test_the_cutoff_covers_building():
    problem = complete(22)
    result = hv.solve(problem, hv.Hypervolume((900, 900)), method="ilp", time_limit=0.2)
    assert (result.status, result.stats["search_seconds"]) == ("time_limit", 0)
    assert workers() == []


def test_a_run_that_is_cut_off_keeps_its_solution_and_bound(monkeypatch):
    problem = complete(10)
    front, reference = with_reference(problem)
    reference = (reference[0] + 2000, reference[1] + 2000)
    supervise = scip.supervise

    def cut_off_after_a_solution(program, budget):
        for message in supervise(program, budget):
            yield message
            if message.event == "solution":
                budget.time_limit = 0

    monkeypatch.setattr(scip, "supervise", cut_off_after_a_solution)
    result = hv.solve(problem, hv.Hypervolume(reference), method="ilp")
    assert result.status == "time_limit"
    assert_valid(problem, result.solutions[0])
    assert result.value <= best_volume(front, reference) <= result.bound


def test_a_model_that_cannot_fit_is_not_built(monkeypatch):
    monkeypatch.delattr(scip, "supervise")
    result = hv.solve(complete(100), hv.Hypervolume((900, 900)), method="ilp", memory_limit=16000)
    assert (result.status, result.solutions) == ("too_large", [])
    assert "MB" in result.notes[-1]


def test_a_crash_is_an_error_and_no_result():
    def kill_scip(stats):
        for child in workers():
            child.kill()

    problem = complete(22)
    with pytest.raises(SolverError, match="status -9"):
        hv.solve(problem, hv.Hypervolume((900, 900)), method="ilp", progress=kill_scip)

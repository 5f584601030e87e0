"""No writable folder, little memory, and several threads."""

import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numba
import pytest
from brute_force import graph_of

import hvgraph as hv
from hvgraph.solvers import kernel_cache, memory
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.fingerprint import fingerprint
from hvgraph.solvers.kernels import kernel
from hvgraph.study.instances.generators import generate


def twice(number):
    return 2 * number


@pytest.fixture
def roots(monkeypatch, tmp_path):
    """Folders for the cache. One below a file cannot be written, even by root."""
    (tmp_path / "file").touch()
    folders = [tmp_path / "file/cache"]
    monkeypatch.setattr(kernel_cache, "_roots", lambda: folders)
    monkeypatch.setattr(twice, "__module__", "hvgraph.errors")
    kernel_cache.folders_for.cache_clear()
    yield folders
    kernel_cache.folders_for.cache_clear()


def test_kernels_run_without_any_cache(roots):
    assert kernel(twice)(4) == 8


def test_the_cache_has_our_fingerprint_wherever_it_ends_up(roots, tmp_path):
    roots.append(tmp_path / "home")
    assert kernel(twice)(4) == 8
    (stored,) = tmp_path.glob("home/*/*.nbc")
    assert fingerprint("hvgraph.errors") in stored.parent.name


def test_another_threads_compiling_is_not_taken_off_this_ones_clock(roots):
    configured, budget = numba.config.CACHE_DIR, Budget()
    readings = [budget.elapsed()]
    thread = threading.Thread(target=lambda: kernel(twice)(4))
    thread.start()
    while thread.is_alive():
        thread.join(0.001)
        readings.append(budget.elapsed())
        assert configured == numba.config.CACHE_DIR
    assert readings == sorted(readings)


def test_four_threads_give_the_same_answers_and_sane_times():
    graphs = [generate({"type": "square", "n": 400}, 1, index % 3) for index in range(24)]
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda graph: hv.front(hv.ShortestPath(graph, 0, 399)), graphs))
    assert [each.solutions for each in results] == [each.solutions for each in results[:3]] * 8
    assert min(min(each.stats.values()) for each in results) >= 0


@pytest.mark.parametrize(
    ("membership", "root", "files"),
    [("0::/job/step", ".", memory._VERSION_2), ("4:memory:/job/step", "memory", memory._VERSION_1)],
)
def test_a_limit_on_any_cgroup_above_counts(monkeypatch, tmp_path, membership, root, files):
    (tmp_path / "cgroup").write_text(f"7:cpu:/other\n{membership}\n")
    for group, limit in (("job", 9_000_000), ("job/step", "max")):
        (folder := tmp_path / root / group).mkdir(parents=True)
        (folder / files[0]).write_text(f"{limit}\n")
        (folder / files[1]).write_text("5000000\n")
        (folder / "memory.stat").write_text(f"anon 7\n{files[2]} 1000000\n")
    monkeypatch.setattr(memory, "_MEMBERSHIP", tmp_path / "cgroup")
    monkeypatch.setattr(memory, "_CGROUPS", tmp_path)
    assert Budget().memory() == 0.8 * 5_000_000


def test_a_failed_allocation_ends_as_a_memory_limit_with_what_was_found(monkeypatch):
    def refuse(*_):
        raise MemoryError

    rows = [row for i in range(12) for row in ((i, i + 1, 2**i, 0), (i, i + 1, 0, 2**i))]
    monkeypatch.setattr(Budget, "doubled", refuse)
    result = hv.front(hv.ShortestPath(graph_of(rows, 13), 0, 12))
    assert result.status == "memory_limit" and len(result.solutions) >= 2


UNDER_AN_RLIMIT = """
import resource, psutil, hvgraph as hv
costs = [pair for i in range(39, -1, -1) for pair in ((2**i, 0), (0, 2**i))]
graph = hv.Graph([i // 2 for i in range(80)], [i // 2 + 1 for i in range(80)], costs)
hv.solve(hv.ShortestPath(graph, 39, 40), hv.Hypervolume((1, 1)), "label")
resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + 300_000_000,) * 2)
print(hv.solve(hv.ShortestPath(graph, 0, 40), hv.Hypervolume((2**41, 2**41)), "label").status)
"""


def test_a_search_stops_within_the_rlimit():
    run = subprocess.run([sys.executable, "-c", UNDER_AN_RLIMIT], capture_output=True, text=True)
    assert run.stdout == "memory_limit\n", run.stderr

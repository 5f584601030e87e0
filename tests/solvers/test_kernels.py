"""What kernels need of Numba, and how they go on when a private part of it is gone."""

import numba
import numpy as np
import pytest
from numba.core import caching, cpu, dispatcher

from hvgraph.solvers import kernel_cache, kernels
from hvgraph.solvers.kernels import kernel, leading_zeros, trailing_zeros


def twice(number):
    return 2 * number


def zeros(word):
    return leading_zeros(word), trailing_zeros(word)


@pytest.fixture(autouse=True)
def own_cache(monkeypatch, tmp_path):
    def forget():
        for name in ("folders_for", "warn_of_change", "_cache_in"):
            getattr(kernel_cache, name).cache_clear()

    monkeypatch.setattr(kernel_cache, "_roots", lambda: [tmp_path])
    for function in (twice, zeros):
        monkeypatch.setattr(function, "__module__", "hvgraph.errors")
    forget()
    yield
    forget()


@pytest.mark.filterwarnings("error")
def test_the_installed_numba_has_every_private_part(tmp_path):
    count = kernel(zeros)
    assert [count(np.int64(word)) for word in (0, 1, 40, -1)] == [
        (64, 64),
        (63, 0),
        (58, 3),
        (0, 0),
    ]
    assert list(tmp_path.glob("*/*.nbc"))
    assert "_nrt" in kernels._OPTIONS and "forceinline" in kernels._INLINE


def test_options_that_numba_has_dropped_are_left_out(monkeypatch):
    with pytest.warns(RuntimeWarning, match="may be slower"):
        assert kernels._if_known(forceinline=True, dropped=True) == {}
    kernel_cache.warn_of_change.cache_clear()
    monkeypatch.delattr(cpu, "CPUTargetOptions")
    with pytest.warns(RuntimeWarning, match="may be slower"):
        assert kernels._if_known(_nrt=False) == {}


@pytest.mark.parametrize("change", ["gone", "elsewhere"])
def test_without_our_cache_kernels_are_compiled_anew(monkeypatch, tmp_path, change):
    if change == "gone":
        monkeypatch.delattr(caching, "InTreeCacheLocator")
    else:
        monkeypatch.setattr(caching.Cache, "cache_path", "a folder of Numba's choice")
    with pytest.warns(RuntimeWarning, match="compiles the solvers anew") as said:
        first, _ = kernel(twice), kernel(twice)
    assert first(4) == 8 and len(said) == 1
    assert not list(tmp_path.glob("*/*.nbc"))


def test_without_the_unchecked_call_kernels_take_the_checked_one(monkeypatch):
    monkeypatch.setattr(numba.config, "BOUNDSCHECK", None)
    monkeypatch.delattr(dispatcher._DispatcherBase, "get_overload")
    compiled = kernel(twice)
    with pytest.warns(RuntimeWarning, match="Small searches may be slower"):
        assert [compiled(4), compiled(5)] == [8, 10]


def test_a_folder_that_can_only_be_read_is_still_used(monkeypatch, tmp_path):
    assert kernel(twice)(4) == 8
    monkeypatch.setattr(kernel_cache, "_roots", lambda: [tmp_path, tmp_path / "own"])
    writable = kernel_cache.is_writable
    monkeypatch.setattr(kernel_cache, "is_writable", lambda f: f.parent != tmp_path and writable(f))
    kernel_cache.folders_for.cache_clear()
    assert kernel(twice)(4) == 8 and kernel(zeros)(1) == (63, 0)
    (own,) = tmp_path.glob("own/*/*.nbc")
    assert "zeros" in own.name


def test_without_the_quick_way_kernels_are_loaded_in_the_public_one(monkeypatch):
    monkeypatch.delattr(caching.Cache, "_load_overload")
    monkeypatch.setattr(caching.Cache, "load_overload", lambda *_: asked.append(True))
    asked = []
    assert kernel(twice)(4) == 8 and asked

import fcntl
import os

import pytest
from project import Project


@pytest.fixture
def fresh(tmp_path):
    return Project.fresh(tmp_path / "a folder with spaces")


@pytest.fixture(scope="session")
def smoke(tmp_path_factory):
    """A finished run of the smoke preset, to be read and not changed."""
    # Parallel workers share one run, which takes half a minute.
    base = tmp_path_factory.getbasetemp()
    shared = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "shared smoke"
    with shared.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not shared.exists():
            Project.fresh(shared).run()
    return Project(shared).copy(tmp_path_factory.mktemp("smoke") / "a folder with spaces")


@pytest.fixture
def finished(smoke, tmp_path):
    return smoke.copy(tmp_path / "a copy")

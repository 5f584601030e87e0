import pytest
from project import Project


@pytest.fixture
def fresh(tmp_path):
    return Project.fresh(tmp_path / "a folder with spaces")


@pytest.fixture(scope="session")
def smoke(tmp_path_factory):
    """A finished run of the smoke preset, to be read and not changed."""
    project = Project.fresh(tmp_path_factory.mktemp("smoke") / "a folder with spaces")
    project.run()
    return project


@pytest.fixture
def finished(smoke, tmp_path):
    return smoke.copy(tmp_path / "a copy")

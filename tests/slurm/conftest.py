import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest
from one_node import one_node_cluster
from ordinary_user import USER, as_ordinary_user, reachable
from project import ROOT


@pytest.fixture(scope="module")
def cluster():
    """Start the cluster, and yield a home for its user."""
    if os.geteuid() != 0 or not all(map(shutil.which, ("slurmctld", "slurmd", "munged"))):
        pytest.fail("This test needs root, and the packages slurm-wlm and munge.", pytrace=False)
    with (
        reachable(*ROOT.iterdir(), sys.prefix, sys.base_prefix),
        tempfile.TemporaryDirectory(prefix="home-", dir="/tmp") as home,
        one_node_cluster() as variables,
        pytest.MonkeyPatch.context() as patch,
    ):
        os.chown(home, USER.pw_uid, USER.pw_gid)
        variables |= {"HOME": home, "TMPDIR": home, "XDG_CACHE_HOME": f"{home}/.cache"}
        variables |= {"USER": USER.pw_name, "LOGNAME": USER.pw_name}
        for name, value in variables.items():
            patch.setenv(name, value)
        yield home


@pytest.fixture
def folder(cluster):
    """Run the test as an ordinary user, and give it a folder of that user's."""
    with as_ordinary_user():
        yield Path(tempfile.mkdtemp(dir=cluster))
        subprocess.run(["scancel", f"--user={USER.pw_name}"], check=True)
        while subprocess.check_output(["squeue", "--all", "--noheader"], timeout=60):
            time.sleep(0.2)

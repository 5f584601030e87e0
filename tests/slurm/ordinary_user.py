"""Lets a test that began as root act as `nobody`, since Slurm hides nothing from root."""

import ctypes
import os
import pwd
import stat
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

USER = pwd.getpwnam("nobody")
CLONE_NEWNS = 0x20000


@contextmanager
def reachable(*paths):
    """Let others reach these paths, though they lie in a closed folder such as root's home.

    An open folder that holds only them covers the closed one. That happens in a mount namespace
    of this process and its later children, so nothing changes for anyone else.
    """
    if ctypes.CDLL(None, use_errno=True).unshare(CLONE_NEWNS):
        raise OSError(ctypes.get_errno(), "cannot make a mount namespace")
    _mount("--make-rprivate", "/")
    within = {}
    for path in sorted({Path(path).resolve() for path in paths}):
        if closed := [up for up in path.parents if not up.stat().st_mode & stat.S_IXOTH]:
            within.setdefault(closed[-1], []).append(path)
    for closed, wanted in within.items():
        with tempfile.TemporaryDirectory(dir="/tmp") as cover:
            _mount("--types=tmpfs", "--options=mode=755", "cover", cover)
            for path in wanted:
                place = cover / path.relative_to(closed)
                place.parent.mkdir(parents=True, exist_ok=True)
                if not place.exists():
                    (place.mkdir if path.is_dir() else place.touch)()
                    _mount("--bind", path, place)
            _mount("--move", cover, closed)
    try:
        yield
    finally:
        for closed in within:
            subprocess.run(["umount", "--lazy", closed], check=True)


@contextmanager
def as_ordinary_user():
    """This process keeps the right to be root again. The programs that it starts do not."""
    groups = os.getgroups()
    os.setgroups([])
    os.setresgid(USER.pw_gid, USER.pw_gid, 0)
    os.setresuid(USER.pw_uid, USER.pw_uid, 0)
    try:
        yield
    finally:
        os.setresuid(0, 0, 0)
        os.setresgid(0, 0, 0)
        os.setgroups(groups)


def _mount(*arguments):
    subprocess.run(["mount", "--no-mtab", *arguments], check=True)

"""`hvgraph compile`, and the notice that a first call gives."""

import os
import pty
import re
import subprocess
import sys

from project import ROOT

from hvgraph.solvers.kernels import COMPILING

# In a new process, so that each kernel is also loaded without the compiler, if it is cached.
REACHED = """
import sys
from hvgraph.cli import compilation, main
from hvgraph.solvers.kernel_cache import _Caches

def load(caches, *arguments, load=_Caches.load_overload):
    code = caches._last._py_func.__code__
    reached.add(f"{code.co_filename.rpartition('hvgraph/')[2]}:{code.co_name}")
    return load(caches, *arguments)

reached, _Caches.load_overload = set(), load
compilation.MAX_COSTS, sys.argv = 2, ["hvgraph", "compile"]
try:
    main()
finally:
    print(*reached)
"""


def test_compile_reaches_every_kernel():
    run = subprocess.run([sys.executable, "-c", REACHED], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    said, reached = run.stdout.splitlines()
    package = ROOT / "src/hvgraph"
    kernels = {
        f"{file.relative_to(package)}:{name}"
        for file in package.rglob("*.py")
        for name in re.findall(r"^@kernel\w*\ndef (\w+)", file.read_text(), re.M)
    }
    assert said.startswith("Every kernel is compiled") and len(kernels) > 30
    assert kernels - set(reached.split()) == set()


def test_the_library_says_that_it_compiles_only_on_a_terminal(tmp_path):
    first_call = """
from hvgraph.solvers.kernels import kernel
def one(): return 1
one.__module__ = "hvgraph.errors"
for _ in range(2): kernel(one)()
"""
    command = [sys.executable, "-W", "ignore", "-c", first_call]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    screen, terminal = pty.openpty()
    subprocess.run(command, stderr=terminal, env=environment, check=True)
    assert os.read(screen, 1000).decode().strip() == f"hvgraph: {COMPILING}"
    assert subprocess.run(command, capture_output=True, env=environment).stderr == b""

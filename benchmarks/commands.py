"""What a whole command takes, with starting Python, reading the file and compiling."""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.measure import heading, row, seconds

_EXAMPLES = Path(__file__).parents[1] / "examples"
_ENDS = "--source Alder --target Harbour"
COMMANDS = {
    "`solve`, paths, 2 costs": f"solve roads.csv {_ENDS}",
    "`solve`, trees, 2 costs": "solve roads.csv --tree",
    "`solve`, paths, 3 costs": f"solve freight.csv {_ENDS} --costs minutes,toll,fuel",
    "`front`, trees, 3 costs": "front freight.csv --tree --costs minutes,toll,fuel",
}


def whole_commands() -> None:
    heading("A whole command on an example, in seconds", "Command", "First call", "Later")
    for name, words in COMMANDS.items():
        with tempfile.TemporaryDirectory() as empty_cache:
            run = partial(
                subprocess.run,
                [sys.executable, "-m", "hvgraph", *words.split()],
                cwd=_EXAMPLES,
                env=os.environ | {"NUMBA_CACHE_DIR": empty_cache},
                capture_output=True,
                check=True,
            )
            start = time.perf_counter()
            run()
            row(name, time.perf_counter() - start, *seconds(run))

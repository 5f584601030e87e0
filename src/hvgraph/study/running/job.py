"""What every job has around its stage: a log, and a plain message if it fails."""

import io
import sys
import traceback
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

from hvgraph.errors import CheckError, InputError, SolverError


class _Log(io.FileIO):
    """Drops what cannot be written: a line of progress must not cost the job its result."""

    def write(self, data: Any, /) -> int:
        with suppress(OSError):
            super().write(data)
        return len(data)


@contextmanager
def making(output: str | Path, log: str | Path | None) -> Iterator[None]:
    """What is printed goes to the log, if there is one. A failure is told on the terminal too."""
    with ExitStack() as stack:
        try:
            if log:
                Path(log).parent.mkdir(parents=True, exist_ok=True)
                lines = io.TextIOWrapper(_Log(log, "a"), encoding="utf-8", line_buffering=True)
                stack.enter_context(redirect_stdout(stack.enter_context(lines)))
            yield
            return
        except (InputError, CheckError, SolverError, OSError, MemoryError) as error:
            message = f"Error in making {output}: {str(error) or 'out of memory'}"
        except KeyboardInterrupt:
            message = "Interrupted."
        except Exception:
            message = traceback.format_exc()
        if sys.stdout is not sys.__stdout__:
            print(message)
    sys.exit(message)


def living_jobs(results: Path) -> Iterator[str]:
    """A warning for each job on this machine that has outlived a killed Snakemake."""
    import psutil

    for process in psutil.process_iter(["cmdline", "cwd"]):
        words = process.info["cmdline"] or []
        output = dict(pairwise(words)).get("--output", "")
        is_ours = "hvgraph.study.stages" in words and process.info["cwd"] == str(Path.cwd())
        if is_ours and Path(output).is_relative_to(results):
            yield f"An earlier run's job is still making {output}. To end it: kill {process.pid}"

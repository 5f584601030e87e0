"""Runs one job of the workflow: its stage is a module with a function `run(job)`."""

import gc
import io
import json
import sys
import traceback
from argparse import ArgumentParser
from contextlib import ExitStack, redirect_stdout, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from hvgraph.errors import CheckError, InputError, SolverError
from hvgraph.study.running.cores import own_core
from hvgraph.study.running.records import STAGES, Job

# These use little of a core, and must not wait for one behind hours of SCIP.
_WITHOUT_A_CORE = ("download_file", "partial")


class _Log(io.FileIO):
    """Drops what cannot be written: a line of progress must not cost the job its result."""

    def write(self, data: Any, /) -> int:
        with suppress(OSError):
            super().write(data)
        return len(data)


def main() -> int:
    """Run the job whose settings and files are on standard input. Return the exit status."""
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    parser = ArgumentParser(description=main.__doc__)
    parser.add_argument("--log", type=Path, required=True)
    log = parser.parse_args().log
    given = json.load(sys.stdin)
    inputs, outputs = ([*map(Path, given[key])] for key in ("inputs", "outputs"))
    status = run_stage(Job(inputs, outputs, given["settings"]), log)
    sys.stderr.flush()
    return status


def run_stage(job: Job, log: Path) -> int:
    """Return the exit status. Progress goes to the log, and a failure to the terminal too."""
    stage = job.settings["stage"]
    try:
        with ExitStack() as stack:
            lines = io.TextIOWrapper(_Log(log, "w"), encoding="utf-8", line_buffering=True)
            stack.enter_context(redirect_stdout(stack.enter_context(lines)))
            if stage not in _WITHOUT_A_CORE:
                stack.enter_context(own_core())
            import_module(f"{STAGES}.{stage}").run(job)
            print("Wrote", *job.outputs)
        return 0
    except (InputError, CheckError, SolverError, OSError, MemoryError) as error:
        message = f"Error in making {job.outputs[0]}: {str(error) or 'out of memory'}"
    except KeyboardInterrupt:
        message = "Interrupted."
    except Exception:
        message = traceback.format_exc()
    print(message, file=sys.stderr)
    with suppress(OSError), log.open("a", encoding="utf-8") as progress:
        print(message, file=progress)
    return 1

"""Runs one job of the workflow: its stage is a module with a function `run(job)`."""

import sys
import traceback
from contextlib import nullcontext, redirect_stdout, suppress
from importlib import import_module
from pathlib import Path

from hvgraph.errors import CheckError, InputError
from hvgraph.study.cores import own_core
from hvgraph.study.records import Job

# These wait on the network or must not wait for hours of SCIP, and use little of a core.
_WITHOUT_A_CORE = ("hvgraph.study.downloads",)


def run_stage(job: Job, log: Path) -> int:
    """Return the exit status. Progress goes to the log, and a failure to the terminal too."""
    stage = job.settings["stage"]
    try:
        with (
            log.open("w", encoding="utf-8", buffering=1) as progress,
            redirect_stdout(progress),
            nullcontext() if stage in _WITHOUT_A_CORE else own_core(),
        ):
            import_module(stage).run(job)
            print("Wrote", *job.outputs)
        return 0
    except (InputError, CheckError, OSError, MemoryError) as error:
        message = f"Error in making {job.outputs[0]}: {str(error) or 'out of memory'}"
    except KeyboardInterrupt:
        message = "Interrupted."
    except Exception:
        message = traceback.format_exc()
    print(message, file=sys.stderr)
    with suppress(OSError), log.open("a", encoding="utf-8") as progress:
        print(message, file=progress)
    return 1

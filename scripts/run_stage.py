"""Hands a job to the package. Its settings and files come as JSON on standard input."""

import gc
import json
import os
import sys
from argparse import ArgumentParser
from pathlib import Path

from hvgraph.study.running.job import run_stage
from hvgraph.study.running.records import Job

if __name__ == "__main__":
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--log", type=Path, required=True)
    log = parser.parse_args().log
    given = json.load(sys.stdin)
    inputs, outputs = ([*map(Path, given[key])] for key in ("inputs", "outputs"))
    status = run_stage(Job(inputs, outputs, given["settings"]), log)
    # Everything is written. Tidying up Numba's objects would take longer than many a job.
    sys.stderr.flush()
    os._exit(status)

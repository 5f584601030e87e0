"""Unpacks a job from its command line and hands it to the package."""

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
    parser.add_argument("--settings", type=json.loads, required=True)
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--output", type=Path, nargs="+", required=True)
    parser.add_argument("--input", type=Path, nargs="*", default=[])
    arguments = parser.parse_args()
    status = run_stage(Job(arguments.input, arguments.output, arguments.settings), arguments.log)
    # Everything is written. Tidying up Numba's objects would take longer than many a job.
    sys.stderr.flush()
    os._exit(status)

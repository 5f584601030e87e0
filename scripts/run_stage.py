"""Unpacks a job from its command line and hands it to the package."""

import json
import sys
from argparse import ArgumentParser
from pathlib import Path

from hvgraph.study.running.job import run_stage
from hvgraph.study.running.records import Job

parser = ArgumentParser(description=__doc__)
parser.add_argument("--settings", type=json.loads, required=True)
parser.add_argument("--log", type=Path, required=True)
parser.add_argument("--output", type=Path, nargs="+", required=True)
parser.add_argument("--input", type=Path, nargs="*", default=[])
arguments = parser.parse_args()
sys.exit(run_stage(Job(arguments.input, arguments.output, arguments.settings), arguments.log))

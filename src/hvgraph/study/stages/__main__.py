"""Runs a stage from the command line: python -m hvgraph.study.stages STAGE --help.

A stage's function takes its input files by position, and its settings by keyword. Each becomes a
flag. A setting is written in JSON unless it is text, and a list has a word for each entry.
"""

import inspect
import json
import os
import sys
from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, get_origin

from hvgraph.errors import InputError
from hvgraph.study.planning.stamps import STAGES, stamped
from hvgraph.study.running.job import making
from hvgraph.study.running.records import Record, Settings, read_record, stamp_in, write_record
from hvgraph.study.timing.cores import own_core

_RECORDS = ("instances", "fronts", "references", "earlier")


def main(name: str, *words: str) -> None:
    module = import_module(f"{STAGES}.{name}")
    stage = getattr(module, name)
    given = vars(_parser(stage).parse_args(words))
    output, log = given.pop("output"), given.pop("log")
    with making(output, log):
        if name == "download_file":  # it must not wait for a core behind hours of SCIP
            stage(output, **given)
        else:
            header = _header(stage, given, output)
            with own_core():
                getattr(module, "write", write_record)(output, header, stage(**given))
        print("Wrote", output)


def _parser(stage: Callable[..., Any]) -> ArgumentParser:
    parser = ArgumentParser(f"{STAGES} {stage.__name__}", description=stage.__doc__)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--log", type=Path, help="by default, the terminal")
    for name, parameter in inspect.signature(stage).parameters.items():
        if name != "output":
            kind, is_list = parameter.annotation, get_origin(parameter.annotation) is Sequence
            is_file = parameter.kind != parameter.KEYWORD_ONLY
            parser.add_argument(
                f"--{name.replace('_', '-')}",
                type=Path if is_file else str if kind is str else json.loads,
                required=parameter.default is parameter.empty,
                default=SUPPRESS,
                **({"nargs": "*", "action": "extend"} if is_list else {}),
            )
    return parser


def _header(stage: Callable[..., Any], given: Settings, output: Path) -> Record:
    """Refuse to put a result under a name that promises another."""
    parameters = inspect.signature(stage).parameters
    settings = {k: v for k, v in given.items() if parameters[k].kind == parameters[k].KEYWORD_ONLY}
    files = [given[name] for name in _RECORDS if name in given]
    records = [read_record(each) for its in files for each in (its if type(its) is list else [its])]
    header = stamped(stage.__name__, settings, *records)
    if stamp_in(output) not in (None, header.stamp):
        raise InputError(
            "its name stands for other settings, inputs or code than the present ones. "
            "Run the workflow again or, to try other settings, choose another --output."
        )
    return header


if __name__ == "__main__":
    main(*sys.argv[1:])
    sys.stdout.flush()
    os._exit(0)  # tidying up Numba's objects would take longer than many a job

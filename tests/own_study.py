"""A study with own methods, whose stages run in this process."""

import csv
from collections import defaultdict
from importlib import import_module
from pathlib import Path

import yaml
from project import ROOT
from snakemake.utils import update_config

from hvgraph.io.spreadsheet import from_text
from hvgraph.study.planning.config import checked
from hvgraph.study.planning.plan import FRONTS, INSTANCES, REFERENCES, TIMED, Plan
from hvgraph.study.running.records import STAGES, Job
from hvgraph.study.stages.cross_check import gather


def plan_for(methods, section="paths", entry=None, **more):
    config = yaml.safe_load((ROOT / "config.yaml").read_text())
    overlay = {each: {"sets": []} for each in ("paths", "scaling", "trees")}
    overlay[section] = {
        "methods": ["auto", *methods],
        "front": "auto",
        "scip": {"ilp": 0, "conic": 0},
        "sets": [entry or {"name": "s", "type": "square", "n": 9, "instances": 1}],
    }
    overlay |= {"methods": methods, "shares": [100]}
    update_config(config, overlay | {"timing": {"processes": 1, "repeat_seconds": 0}})
    update_config(config, more)
    return Plan(checked(config, ROOT / "rules/config.schema.yaml"))


def jobs_of(plan):
    for each, batch in plan.batches():
        inputs = {INSTANCES: each.files(batch.name)}
        made = {}
        for pattern in (INSTANCES, FRONTS, REFERENCES, TIMED):
            wanted = [wildcards for wildcards, _ in plan.wanted_of(pattern, each, batch)]
            made[pattern] = [plan.path(pattern, wildcards) for wildcards in wanted]
            inputs[FRONTS], inputs[REFERENCES] = made[INSTANCES], made.get(FRONTS)
            inputs[TIMED] = made[INSTANCES] + made.get(REFERENCES, [])
            for wildcards, path in zip(wanted, made[pattern], strict=True):
                yield Job(inputs[pattern], [path], plan.settings(pattern, wildcards))


def run(job):
    import_module(f"{STAGES}.{job.settings['stage']}").run(job)


def runs_of(plan):
    """The rows of runs.csv, by method."""
    for job in jobs_of(plan):
        run(job)
    files = [Path(f"{name}.csv") for name in ("runs", "instances", "representations", "points")]
    gather(plan, files)
    runs = defaultdict(list)
    with files[0].open(encoding="utf-8") as text:
        for row in csv.DictReader(text):
            runs[from_text(row["method"])].append(row)
    return runs

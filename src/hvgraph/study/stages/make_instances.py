"""Generates a batch of instances or reads it from files, and stores it."""

from importlib import import_module

from hvgraph.study.instances.store import write_instances
from hvgraph.study.running.records import Job


def run(job: Job) -> None:
    # By name, so that a change to a reader leaves the generated sets alone.
    write_instances(job, import_module(job.settings["source"]).instances(job))

# Checks the config, and plans the jobs.

import sys
from pathlib import Path

import yaml
from snakemake.exceptions import WorkflowError
from snakemake.utils import update_config

HVGRAPH = Path(str(workflow.current_basedir)).absolute().parent

try:
    from hvgraph.errors import InputError
    from hvgraph.study.planning.config import checked
    from hvgraph.study.planning.folder import ResultFolder
    from hvgraph.study.planning.plan import Plan
    from hvgraph.study.planning.repeated_keys import repeated_keys
    from hvgraph.study.running import internals
except ModuleNotFoundError as error:
    raise WorkflowError(
        f"This Python has no {error.name}. In {HVGRAPH}, run: make setup && source .venv/bin/activate"
    ) from None

IS_MAIN_PROCESS = getattr(workflow, "is_main_process", True)  # not within a cluster's job

# Not by `configfile:`, which a module skips, and which would override an includer's settings.
update_config(merged := yaml.safe_load((HVGRAPH / "config.yaml").read_bytes()), config)
config.update(merged)

try:
    plan = Plan(checked(config, HVGRAPH / "rules" / "config.schema.yaml"))
    if IS_MAIN_PROCESS:
        for file in dict.fromkeys([HVGRAPH / "config.yaml", *getattr(workflow, "configfiles", [])]):
            for warning in repeated_keys(file):
                logger.warning(warning)
        for warning in plan.check():
            logger.warning(warning)
except InputError as error:
    raise WorkflowError(str(error)) from None

result_folder = ResultFolder(plan, lambda stage: stage in forced_stages())


def result(path):
    return f"{plan.results}/{path}"


def unrecorded(value):
    """A param that reruns nothing under any triggers: Snakemake skips those that take `output`."""
    return lambda wildcards, output: value


def forced_stages():
    """Those that -R or -F names, and any files. A module's rules may have longer names."""
    stages = [*NAMES, *SUMMARIES]
    named = internals.forced(workflow, logger.warning)
    if named is None:
        return stages
    files = [name for name in named if name.startswith(result(""))]
    return files + [each for each in stages for name in named if each in name and "/" not in name]

import json
import sys

from snakemake.exceptions import WorkflowError

from hvgraph.errors import InputError
from hvgraph.study.planning import plan as stored
from hvgraph.study.planning import resources as needs
from hvgraph.study.planning.caps import Caps
from hvgraph.study.planning.config import checked
from hvgraph.study.planning.upgrade import Upgrade

try:
    plan = stored.Plan(checked(config, HERE / "rules" / "config.schema.yaml"))
    list(plan.batches())
    if workflow.is_main_process:
        plan.check_queries()
except InputError as error:
    raise WorkflowError(str(error)) from None

upgrade = Upgrade(plan)
# Said here rather than at the start of the jobs, so that a dry run says it too.
loss = upgrade.loss() if workflow.is_main_process else None
if loss:
    logger.warning(str(loss))

warn = logger.warning if workflow.is_main_process else logger.debug
for warning in plan.warnings():
    warn(warning)
caps = Caps(plan.config, warn)

OUT = str(plan.results)
PYTHON, SCRIPT = sys.executable, str(HERE / "scripts" / "run_stage.py")

# Every rule runs this. With `script:` instead, a mere touch of the file would rerun its jobs.
RUN_STAGE = (
    "{PYTHON:q} {SCRIPT:q} --settings {params.settings:q} "
    "--log {log:q} --output {output:q} --input {input:q}"
)


wildcard_constraints:
    set="[^/]+",
    batch="[^/]+",
    method="[a-z0-9-]+",
    share="[0-9]+",
    index="[0-9]+",
    part="[0-9]+-[0-9]+",


def result(pattern):
    return f"{OUT}/{pattern}"


def log_of(pattern):
    return f"{OUT}/logs/{Path(pattern).with_suffix('.log')}"


def settings(of):
    """A job's settings, from its wildcards. The job is rerun when they change."""
    return lambda wildcards: json.dumps(of(**wildcards))


def unwatched(of):
    """Settings whose change reruns nothing: Snakemake ignores params that use `input`."""
    return lambda wildcards, input: json.dumps(of(**wildcards))


def asked(resource, estimate, *more_wildcards):
    """A job's `mem_mb` or `runtime`, from its instances, the cutoff, the attempt and the caps."""

    def of_job(wildcards, attempt):
        more = [wildcards[name] for name in more_wildcards]
        each = plan.sets[wildcards.set]
        job_needs = caps.asked(estimate, each, wildcards.batch, *more, attempt=attempt)
        return getattr(job_needs, resource)

    return of_job

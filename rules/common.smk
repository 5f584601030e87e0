from snakemake.exceptions import WorkflowError

from hvgraph.errors import InputError
from hvgraph.study.planning import plan as stored
from hvgraph.study.planning import resources as needs
from hvgraph.study.planning.caps import Caps
from hvgraph.study.planning.config import checked
from hvgraph.study.planning.repeated_keys import repeated_keys
from hvgraph.study.planning.upgrade import Upgrade
from hvgraph.study.running.internals import config_files, is_main_process

IS_MAIN_PROCESS = is_main_process(workflow, logger.warning)
warn = logger.warning if IS_MAIN_PROCESS else logger.debug

for config_file in config_files(workflow, warn) if IS_MAIN_PROCESS else []:
    for warning in repeated_keys(config_file):
        warn(warning)

try:
    plan = stored.Plan(checked(config, HERE / "rules" / "config.schema.yaml"))
    list(plan.batches())
    if IS_MAIN_PROCESS:
        plan.check_instances()
except InputError as error:
    raise WorkflowError(str(error)) from None

upgrade = Upgrade(plan)
# Said here rather than at the start of the jobs, so that a dry run says it too.
loss = upgrade.loss() if IS_MAIN_PROCESS else None
if loss:
    logger.warning(str(loss))

for warning in plan.warnings():
    warn(warning)
caps = Caps(plan.config, warn)

# Each job runs this. As a `script`, a mere touch of the file would rerun them all.
# An argument may have 128 kB, so the job comes on standard input. Snakemake itself moves a long
# command into a file.
RUN_STAGE = "exec {params.program:q} --log {log:q} <<'JOB'\n{params.job}\nJOB\n"


wildcard_constraints:
    set="[^/]+",
    batch="[^/]+",
    method="[a-z0-9-]+",
    share="[0-9]+",
    index="[0-9]+",
    part="[0-9]+-[0-9]+",

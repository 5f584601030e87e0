import time

from hvgraph.study.running import slurm
from hvgraph.study.running.submission import WaitingRoom, with_whole_core

SECONDS_TO_RECONSIDER = 30


def add_whole_core(resources):
    """Add to the user's `slurm_extra`. A rule's own would replace it, or be replaced by it."""
    own = resources.get("slurm_extra")

    def slurm_extra(wildcards, input, attempt, threads, rulename, async_run):
        job = dict(input=input, attempt=attempt, threads=threads, rulename=rulename)
        return with_whole_core(own.evaluate(wildcards, **job, async_run=async_run).value)

    resources["slurm_extra"] = slurm_extra


for name in ("time_method", "run_scip", "choose_k_points"):
    add_whole_core(workflow.get_rule(name).resources)


onstart:
    if loss and loss.is_large:
        logger.warning(
            f"Starting in {SECONDS_TO_RECONSIDER} s. Ctrl-C leaves them as they are."
        )
        time.sleep(SECONDS_TO_RECONSIDER)
    plan.remember_batches()
    executor = workflow.executor_settings
    if hasattr(executor, "status_command"):
        try:
            chosen = slurm.watch(executor.init_seconds_before_status_checks, logger.warning)
        except InputError as error:
            raise WorkflowError(str(error)) from None
        if executor.status_command == "squeue":
            executor.status_command = chosen
        WaitingRoom(workflow.scheduler._executor, logger.warning).open()

import time

from hvgraph.study.running import slurm

SECONDS_TO_RECONSIDER = 30


onstart:
    if loss and loss.is_large:
        logger.warning(
            f"Starting in {SECONDS_TO_RECONSIDER} s. Ctrl-C leaves them as they are."
        )
        time.sleep(SECONDS_TO_RECONSIDER)
    executor = workflow.executor_settings
    if hasattr(executor, "status_command"):
        try:
            chosen = slurm.watch(executor.init_seconds_before_status_checks, logger.warning)
        except InputError as error:
            raise WorkflowError(str(error)) from None
        if executor.status_command == "squeue":
            executor.status_command = chosen

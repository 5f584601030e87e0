import time

from hvgraph.study.running import fork_server, slurm, submission
from hvgraph.study.running.internals import keep_one_timer

SECONDS_TO_RECONSIDER = 30

submission.ask_for_whole_cores(workflow, ("time_method", "run_scip", "choose_k_points"), warn)


onstart:
    if loss and loss.is_large:
        logger.warning(
            f"Starting in {SECONDS_TO_RECONSIDER} s. Ctrl-C leaves them as they are."
        )
        time.sleep(SECONDS_TO_RECONSIDER)
    plan.remember_batches()
    keep_one_timer(workflow, logger.warning)
    disk_watch.keep_finished_jobs(workflow, logger.warning)
    try:
        if slurm.watch(workflow, logger.warning):
            submission.wait_out_limits(workflow, logger.warning)
        else:
            fork_server.start()
    except InputError as error:
        raise WorkflowError(str(error)) from None

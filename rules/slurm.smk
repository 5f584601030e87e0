import time

from hvgraph.study.running import fork_server, slurm, submission

SECONDS_TO_RECONSIDER = 30

submission.ask_for_whole_cores(workflow, ("time_method", "run_scip", "choose_k_points"), warn)


onstart:
    if loss and loss.is_large:
        logger.warning(
            f"Starting in {SECONDS_TO_RECONSIDER} s. Ctrl-C leaves them as they are."
        )
        time.sleep(SECONDS_TO_RECONSIDER)
    plan.remember_batches()
    fork_server.start()
    disk_watch.keep_finished_jobs(workflow, logger.warning)
    try:
        if slurm.watch(workflow, logger.warning):
            submission.wait_out_limits(workflow, logger.warning)
    except InputError as error:
        raise WorkflowError(str(error)) from None

from hvgraph.study.running import slurm


onstart:
    executor = workflow.executor_settings
    if hasattr(executor, "status_command"):
        try:
            chosen = slurm.watch(executor.init_seconds_before_status_checks, logger.warning)
        except InputError as error:
            raise WorkflowError(str(error)) from None
        if executor.status_command == "squeue":
            executor.status_command = chosen

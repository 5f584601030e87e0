# What every run says and checks before its first job.

from hvgraph.study.running import slurm
from hvgraph.study.running.job import living_jobs

SECONDS_TO_RECONSIDER = 30


def begin(agenda):
    due = [job for job in plan.jobs() if str(result_folder.as_run(job).path) in agenda.outputs]
    redone = [each for job in due for each in result_folder.redone(job)]
    hours = sum(seconds for seconds, _ in redone) / 3600
    for_code = sum(seconds for seconds, is_for_code in redone if is_for_code)
    logger.warning(
        f"Jobs due: {agenda.jobs:,}. They ask for {agenda.cpu_hours:,.1f} CPU hours, "
        f"and redo {round(hours, 3):,g} hours of finished runs.",
        extra={"results": plan.results, "has_current_report": lambda: is_current("report")},
    )
    if for_code:
        logger.warning(
            "Finished runs are redone only because hvgraph's code has changed. "
            "To keep them, set keep_finished: true, or add --config keep_finished=true."
        )
    if agenda.is_dry or not agenda.jobs:
        return
    try:
        if due:
            slurm.refuse_earlier_jobs(plan.results)
            for warning in living_jobs(plan.results):
                logger.warning(warning)
        if agenda.submission:
            slurm.watch(plan.results, agenda.submission, logger.warning)
    except InputError as error:
        raise WorkflowError(str(error)) from None
    if for_code > 3600:
        logger.warning(f"Starting in {SECONDS_TO_RECONSIDER} s, unless you press Ctrl-C.")
        time.sleep(SECONDS_TO_RECONSIDER)
    for each in plan.sets.values():
        each.remember_batches()


if IS_MAIN_PROCESS:
    internals.once_planned(workflow, logger, str(plan.results), begin)

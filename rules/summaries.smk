# Makes a file with a fixed name due when its receipt is out of date.

import secrets
import time
from functools import cache

from hvgraph.io.atomic import write_text
from hvgraph.study.checking import summaries
from hvgraph.study.checking.plain_names import is_current_copy
from hvgraph.study.report.names import baselines

# With those that each is made from.
SUMMARIES = {"cross_check": [], "tables": ["cross_check"], "figures": ["cross_check"]}
SUMMARIES |= {"report": ["tables", "figures"]}
# The other keys change no result, so the report neither shows nor watches them.
STUDY = {k: v for k, v in plan.config.items() if k not in ("download", "cluster", "extra")}
# Newer than any result. Its content is new too, or Snakemake would look past its date.
JUST_NOW = ".snakemake/hvgraph-started"
if IS_MAIN_PROCESS:
    write_text(JUST_NOW, secrets.token_hex())


@cache
def stamp_of(stage):
    if stage == "cross_check":
        return summaries.cross_check_stamp(result_folder)
    return summaries.summary_stamp(stage, STUDY if stage == "report" else baselines(STUDY))


def is_current(stage):
    receipt = Path(result(f"receipts/{stage}.json"))
    return summaries.is_current(receipt, stamp_of(stage)) and all(map(is_current, SUMMARIES[stage]))


def is_forced(stage):
    if stage == "cross_check":
        return bool({*forced_stages()} - {"tables", "figures", "report"})
    return stage in forced_stages() or any(map(is_forced, SUMMARIES[stage]))


def due_unless(is_done, output, **inputs):
    """Inputs whose dates are of no account, or else have one that is newer than the output."""
    inputs["due"] = JUST_NOW
    if is_done:
        return {name: ancient(files) for name, files in inputs.items()}
    if os.path.exists(output) and os.path.getmtime(output) > os.path.getmtime(JUST_NOW):
        os.utime(output, (time.time() - 86400,) * 2)  # a copy may come from another time zone
    return inputs


def until_current(stage, **inputs):
    """An input function that makes the stage due unless its receipt fits."""

    def files(wildcards):
        named = {key: each(wildcards) if callable(each) else each for key, each in inputs.items()}
        is_done = is_current(stage) and not is_forced(stage)
        return due_unless(is_done, result(f"receipts/{stage}.json"), **named)

    return unpack(files)


def job_named(name):
    for stage, pattern in NAMES.items():
        wildcards = re.sub(r"{(\w+)}", lambda key: f"(?P<{key[1]}>{WILDCARDS[key[1]]})", pattern)
        if (found := re.fullmatch(wildcards, name)) and found["set"] in plan.sets:
            return plan.job(stage, **found.groupdict())
    raise WorkflowError(f"The config asks for no record {result(name)}.")


def copied_records(wildcards):
    job = job_named(wildcards.name)
    files = [str(file) for file in result_folder.records(job) if stamp_in(file)]
    is_done = is_current_copy(result_folder, job) and not is_redone(job)
    return due_unless(is_done, job.plain_path, records=files)


def captioned(file, category):
    """An output for `snakemake --report`, with the caption that is named after it."""
    return report(result(file), caption=f"captions/{Path(file).stem}.rst", category=category)

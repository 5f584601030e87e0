# What the rules that make records ask of the plan.

import json
import os
import re

from hvgraph.study.planning import resources as estimates
from hvgraph.study.planning.plan import NAMES
from hvgraph.study.running.records import stamp_in

WILDCARDS = {
    "set": "[^/]+",
    "batch": "[^/]+",
    "stamp": "[0-9a-f]{16}",
    "model": "(?:ilp|conic)(?:-far)?",
    "share": "[0-9]+",
    "index": "[0-9]+",
    "part": "[0-9]+-[0-9]+",
}
caps = estimates.Caps(plan.config, logger.warning if IS_MAIN_PROCESS else logger.debug)


def record(pattern):
    """The constraints stand in the pattern. Global ones would reach the rules of an includer."""
    return result(re.sub(r"{(\w+)}", lambda name: f"{{{name[1]},{WILDCARDS[name[1]]}}}", pattern))


def records_of(*stages):
    """An input function for all that the config asks of some stages."""

    def files(wildcards):
        found = (file for job in plan.jobs(*stages) for file in result_folder.records(job))
        # An earlier format's plain name would call for the rule `plain_name`.
        return [str(file) for file in dict.fromkeys(found) if stamp_in(file)]

    return files


def job_for(stage, wildcards):
    job = plan.job(stage, **{key: value for key, value in wildcards.items() if key != "stamp"})
    return job if job.header.stamp == wildcards.stamp else result_folder.as_run(job)


def is_redone(job):
    """Whether -R names it, or anything that it is made from."""
    return bool({job.stage, str(job.path)} & {*forced_stages()}) or any(map(is_redone, job.inputs))


def input_of(stage, made_by=None):
    """An input function for the records that another stage makes, or else for the graphs' files."""

    def files(wildcards):
        plain = plan.results / NAMES[stage].format(**wildcards)
        path = plain.with_stem(f"{plain.stem}.{wildcards.stamp}")
        # Snakemake leaves a file as it is if it cannot be made again.
        out_of_reach = f"{path}: this record stands as it is"
        try:
            job = job_for(stage, wildcards)
        except InputError:  # its batch is no more
            job = None
        if not job or path != job.path:
            if path.exists():
                return out_of_reach
            raise WorkflowError(f"The config or the code has changed since {path} was planned.")
        records = [str(each.path) for each in job.inputs if each.stage == made_by]
        needed = records or [*map(str, job.each.files(wildcards.batch))]
        if is_redone(job):
            return needed
        if path.exists() and not all(map(os.path.exists, needed)):
            return out_of_reach
        # The stamp covers the inputs, so their dates are of no account.
        return [*map(ancient, needed)]

    return files


def as_words(setting):
    """As a stage reads it from its command line."""
    if isinstance(setting, list):
        # With a space before it, -1e-05 is not taken for a flag.
        return [re.sub("^-", " -", json.dumps(each)) for each in setting]
    return setting if isinstance(setting, str) else json.dumps(setting)


def setting(stage, name):
    return lambda wildcards: as_words(job_for(stage, wildcards).settings[name])


def download_source(wildcards):
    return as_words(
        plan.downloads[plan.results / "downloads" / wildcards.checksum / wildcards.file]
    )


def source_flags(wildcards):
    """A generated set has a shape and a seed. One of files has graphs, queries and their reading."""
    job = job_for("make_instances", wildcards)
    flags = [f"--table={job.each.table.file}"] if job.each.table else []
    flags += [f"--files={file}" for file in job.each.files(wildcards.batch)]
    for name, value in job.each.settings(wildcards.batch).items():
        flags += [f"--{name}", *flatten([as_words(value)])]
    return flags


def earlier_records(wildcards):
    """Not inputs, since no rule is to make them."""
    return [str(each.path) for each in job_for("time_method", wildcards).earlier]


def asked(resource, estimate, *more_wildcards):
    """A job's `mem_mb` or `runtime`, from its instances, the cutoff, the attempt and the caps."""

    def of_job(wildcards, attempt):
        more = [wildcards[name] for name in more_wildcards]
        each = plan.sets[wildcards.set]
        needs = caps.asked(estimate, each, wildcards.batch, *more, attempt=attempt)
        return getattr(needs, resource)

    return of_job

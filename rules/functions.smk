import json
import sys
from importlib.resources import files as package_files

from hvgraph.study.report.names import baselines
from hvgraph.study.running.records import digest


def result(pattern):
    return f"{plan.results}/{pattern}"


def log_of(pattern):
    return result(f"logs/{Path(pattern).with_suffix('.log')}")


def unwatched(settings):
    """The params of RUN_STAGE, from a function that gives the settings for a job's wildcards.

    Their change reruns nothing, since Snakemake ignores params that use `input`.
    """

    def job(wildcards, input, output):
        files = {"inputs": [*input], "outputs": [*output]}
        return json.dumps({"settings": settings(**wildcards), **files})

    program = [sys.executable, str(HERE / "scripts" / "run_stage.py")]
    return {"program": lambda wildcards, input: program, "job": job}


def watched(settings):
    """The same params, for a job that is rerun when its settings change."""
    return unwatched(settings) | {"settings": lambda wildcards: json.dumps(settings(**wildcards))}


def asked(resource, estimate, *more_wildcards):
    """A job's `mem_mb` or `runtime`, from its instances, the cutoff, the attempt and the caps."""

    def of_job(wildcards, attempt):
        more = [wildcards[name] for name in more_wildcards]
        each = plan.sets[wildcards.set]
        job_needs = caps.asked(estimate, each, wildcards.batch, *more, attempt=attempt)
        return getattr(job_needs, resource)

    return of_job


def download_settings(checksum, file):
    entry = plan.downloads()[plan.results / "downloads" / checksum / file]
    return {"stage": "download_file", **entry, **plan.config["download"]}


def graph_files(wildcards):
    files = map(str, plan.sets[wildcards.set].files(wildcards.batch))
    # The settings hold a digest of each user's file, so its date is of no account.
    return [file if Path(file) in plan.downloads() else ancient(file) for file in files]


def reference_files(wildcards):
    shares = sorted(plan.sets[wildcards.set].shares)
    return [result(stored.REFERENCES.format(**wildcards, share=share)) for share in shares]


def captioned(file, category):
    """An output for `snakemake --report`, with the caption that is named after it."""
    return report(result(file), caption=f"captions/{Path(file).stem}.rst", category=category)


def with_baselines(stage):
    """The settings of a stage that has none but these and its code."""
    return lambda: {"stage": stage, "code": stored.code(stage), "baselines": baselines(plan.config)}


def report_templates():
    folder = package_files("hvgraph") / "study" / "report" / "templates"
    files = [file for file in folder.iterdir() if file.name.endswith((".html", ".css"))]
    return digest({file.name: file.read_text(encoding="utf-8") for file in files})

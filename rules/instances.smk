LACKING = {file.parent.name for file in plan.downloads if not file.exists()}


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


rule downloads:
    """Fetch the public instances."""
    input:
        list(map(str, plan.downloads)),


rule instances:
    """Generate or read the instances."""
    input:
        records_of("make_instances"),


rule download_file:
    output:
        file=result("downloads/{checksum}/{file,[^/]+}"),
    log:
        result("logs/downloads/{checksum}/{file}.log"),
    wildcard_constraints:
        # A file that is here has no rule, so that nothing deletes it to fetch it again.
        checksum="|".join(sorted(LACKING)) or "none",
    localrule: True
    params:
        source=download_source,
        mirror=lambda wildcards: f"--mirror={plan.config['download']['mirror'] or ''}",
        retries=plan.config["download"]["retries"],
    shell:
        "{PYTHON:q} -Pm hvgraph.study.stages download_file --source {params.source:q}"
        " {params.mirror:q} --retries {params.retries} --output {output.file:q} --log {log:q}"


rule make_instances:
    input:
        files=input_of("make_instances"),
    output:
        instances=record("instances/{set}/{batch}.{stamp}.npz"),
    log:
        result("logs/instances/{set}/{batch}.{stamp}.log"),
    resources:
        mem_mb=asked("mem_mb", estimates.preparing),
        runtime=asked("runtime", estimates.preparing),
    params:
        problem=setting("make_instances", "problem"),
        source=source_flags,
    shell:
        "{PYTHON:q} -Pm hvgraph.study.stages make_instances --set {wildcards.set}"
        " --problem {params.problem} {params.source:q} --output {output.instances:q} --log {log:q}"

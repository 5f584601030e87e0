LACKING = {file.parent.name for file in plan.downloads if not file.exists()}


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
        python=unrecorded(sys.executable),
        source=download_source,
        mirror=lambda wildcards: f"--mirror={plan.config['download']['mirror'] or ''}",
        retries=plan.config["download"]["retries"],
    shell:
        "{params.python:q} -Pm hvgraph.study.stages download_file --source {params.source:q}"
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
        python=unrecorded(sys.executable),
        problem=setting("make_instances", "problem"),
        source=source_flags,
    shell:
        "{params.python:q} -Pm hvgraph.study.stages make_instances --set {wildcards.set}"
        " --problem {params.problem} {params.source:q} --output {output.instances:q} --log {log:q}"

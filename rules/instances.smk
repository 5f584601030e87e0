LACKING = {file.parent.name for file in plan.downloads() if not file.exists()}


rule downloads:
    """Fetch the public instances."""
    input:
        list(map(str, plan.downloads())),


rule instances:
    """Generate or read the instances."""
    input:
        plan.files(stored.INSTANCES),


rule download_file:
    output:
        result("downloads/{checksum}/{file}"),
    log:
        result("logs/downloads/{checksum}/{file}.log"),
    wildcard_constraints:
        # A file that is here has no rule, or an upgrade would delete it to fetch it again.
        checksum="|".join(sorted(LACKING)) or "none",
    localrule: True
    params:
        # The checksum is in the path, so where the file comes from does not matter.
        **unwatched(download_settings),
    shell:
        RUN_STAGE


rule make_instances:
    input:
        graph_files,
    output:
        result(stored.INSTANCES),
    log:
        log_of(stored.INSTANCES),
    resources:
        mem_mb=asked("mem_mb", needs.preparing),
        runtime=asked("runtime", needs.preparing),
    params:
        **watched(plan.instances),
    shell:
        RUN_STAGE

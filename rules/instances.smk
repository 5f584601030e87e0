def download_settings(checksum, file):
    entry = plan.downloads()[plan.results / "downloads" / checksum / file]
    return {"stage": "download_file", **entry, **plan.config["download"]}


def graph_files(wildcards):
    files = map(str, plan.sets[wildcards.set].files(wildcards.batch))
    # The settings hold a digest of each user's file, so its date is of no account.
    return [file if Path(file) in plan.downloads() else ancient(file) for file in files]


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
    localrule: True
    params:
        # The checksum is in the path, so where the file comes from does not matter.
        settings=unwatched(download_settings),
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
        settings=settings(plan.instances),
    shell:
        RUN_STAGE

from hvgraph.study.checking.plain_names import is_current_copy

RECORD_FOLDERS = "|".join(sorted({name.partition("/")[0] for name in NAMES.values()}))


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


rule unused_records:
    """List the records that the config does not ask for."""
    log:
        result("logs/unused_records.log"),
    localrule: True
    params:
        study=STUDY,
        delete=False,
    script:
        "../scripts/unused_records.py"


rule delete_unused_records:
    """Delete them. Going back to an earlier config then solves again."""
    log:
        result("logs/delete_unused_records.log"),
    localrule: True
    params:
        study=STUDY,
        delete=True,
    script:
        "../scripts/unused_records.py"


# A copy of the present record, for whoever asks for it without its stamp.
rule plain_name:
    input:
        unpack(copied_records),
    output:
        record=update(result("{name}")),
    log:
        result("logs/plain_name/{name}.log"),
    wildcard_constraints:
        name=rf"(?:{RECORD_FOLDERS})/.+(?<!\.[0-9a-f]{{16}})\.(?:json|npz)",
    localrule: True
    params:
        study=lambda wildcards, output: STUDY,
        stage=lambda wildcards: job_named(wildcards.name).stage,
        job=lambda wildcards: job_named(wildcards.name).wildcards,
    script:
        "../scripts/plain_name.py"

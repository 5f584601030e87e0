RECORD_FOLDERS = "|".join(sorted({name.partition("/")[0] for name in NAMES.values()}))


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
        study=unrecorded(STUDY),
        stage=lambda wildcards: job_named(wildcards.name).stage,
        job=lambda wildcards: job_named(wildcards.name).wildcards,
    script:
        "../scripts/plain_name.py"

from hvgraph.study.report.names import FIGURES, TABLES


report: "captions/workflow.rst"


def captioned(file, category):
    """An output for `snakemake --report`, with the caption that is named after it."""
    return report(result(file), caption=f"captions/{Path(file).stem}.rst", category=category)


rule tables:
    """The tables of the thesis, their counterparts for trees, and ours."""
    input:
        rules.cross_check.output,
    output:
        expand(result("tables/{name}.{form}"), name=TABLES, form=["md", "tex"]),
        csv=[captioned(f"tables/{name}.csv", "Tables") for name in TABLES],
    log:
        log_of("tables"),
    localrule: True
    params:
        settings=code_of("tables"),
    shell:
        RUN_STAGE


rule figures:
    """The figures of the thesis, and ours, each with its caption as text."""
    input:
        rules.cross_check.output,
    output:
        expand(result("figures/{name}.{form}"), name=FIGURES, form=["pdf", "txt"]),
        png=[captioned(f"figures/{name}.png", "Figures") for name in FIGURES],
    log:
        log_of("figures"),
    localrule: True
    params:
        settings=code_of("figures"),
    shell:
        RUN_STAGE

from hvgraph.study.report.names import COMPARISON, FIGURES, TABLES


report: "captions/workflow.rst"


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
        **watched(with_baselines("tables")),
    shell:
        RUN_STAGE


rule figures:
    """The figures of the thesis, and ours, each with its caption as text."""
    input:
        rules.cross_check.output,
    output:
        expand(result("figures/{name}.{form}"), name=FIGURES, form=["pdf", "txt"]),
        png=[captioned(f"figures/{name}.png", "Figures") for name in FIGURES],
        comparison=report(
            directory(result(f"figures/{COMPARISON}")),
            patterns=["{name}.png"],
            caption="captions/comparison.rst",
            category="Methods compared",
        ),
    log:
        log_of("figures"),
    localrule: True
    params:
        **watched(with_baselines("figures")),
    shell:
        RUN_STAGE

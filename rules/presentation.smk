from hvgraph.study.report.names import COMPARISON, FIGURES, TABLES, baselines


report: "captions/workflow.rst"


def captioned(file, category):
    """An output for `snakemake --report`, with the caption that is named after it."""
    return report(result(file), caption=f"captions/{Path(file).stem}.rst", category=category)


def with_baselines(stage):
    """The settings of a stage that has none but these and its code."""
    chosen = baselines(plan.config)
    return settings(lambda: {"stage": stage, "code": stored.code(stage), "baselines": chosen})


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
        settings=with_baselines("tables"),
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
        settings=with_baselines("figures"),
    shell:
        RUN_STAGE

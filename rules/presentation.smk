TABLES = ["table_4_1", "table_4_2", "table_4_3", "table_ilp"]
TABLES += ["table_5_1", "table_5_2", "table_5_3", "table_ilp_trees", "table_scalarizations"]
FIGURES = [*(f"figure_4_{number}" for number in range(1, 7)), "performance_profile", "scaling"]
FIGURES += ["figure_5_1", "figure_5_2", "scalarizations"]


report: "captions/workflow.rst"


def captioned(file, category):
    """An output for `snakemake --report`, with the caption that is named after it."""
    return report(result(file), caption=f"captions/{Path(file).stem}.rst", category=category)


rule tables:
    """Tables 4.1 to 4.3 and the comparison with SCIP, and their counterparts for trees."""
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
    """The figures of the thesis, and ours."""
    input:
        rules.cross_check.output,
    output:
        expand(result("figures/{name}.pdf"), name=FIGURES),
        png=[captioned(f"figures/{name}.png", "Figures") for name in FIGURES],
    log:
        log_of("figures"),
    localrule: True
    params:
        settings=code_of("figures"),
    shell:
        RUN_STAGE

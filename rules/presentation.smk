TABLES = ["table_4_1", "table_4_2", "table_4_3", "table_ilp"]
FIGURES = [f"figure_4_{number}" for number in range(1, 7)]


rule tables:
    """Tables 4.1 to 4.3 and the comparison with SCIP."""
    input:
        rules.cross_check.output,
    output:
        expand(result("tables/{name}.{form}"), name=TABLES, form=["csv", "md", "tex"]),
    log:
        log_of("tables"),
    localrule: True
    params:
        settings=code_of("hvgraph.study.tables"),
    shell:
        RUN_STAGE


rule figures:
    """Figures 4.1 to 4.6."""
    input:
        rules.cross_check.output.runs,
    output:
        expand(result("figures/{name}.{form}"), name=FIGURES, form=["png", "pdf"]),
    log:
        log_of("figures"),
    localrule: True
    params:
        settings=code_of("hvgraph.study.figures"),
    shell:
        RUN_STAGE

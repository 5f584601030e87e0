"""The package shows its design: imports point one way, and no folder is a heap."""

import re
from graphlib import TopologicalSorter

import pytest
from project import ROOT

PACKAGE = ROOT / "src/hvgraph"
# From the top down. A part may import those below it, but none above it or beside it.
LAYERS = [
    ["__main__"],
    ["cli"],
    ["study.stages", "study.finished"],
    ["study.report"],
    ["study.analysis"],
    ["study.checking"],
    ["study.planning"],
    ["study.instances", "study.own"],
    ["study.timing"],
    ["study.running", "study.columns"],
    ["api"],
    ["plot"],
    ["solvers.thesis", "solvers.negative", "io.read"],
    ["solvers.paths", "solvers.trees", "io.formats"],
    ["solvers.search", "io.tables"],
    ["solvers", "io"],
    ["model", "processes"],
    ["errors"],
]
DEPTH = {part: depth for depth, parts in enumerate(LAYERS) for part in parts}
MODULES = {
    ".".join(file.relative_to(PACKAGE).with_suffix("").parts).removesuffix(
        ".__init__"
    ): file.read_text()
    for file in PACKAGE.rglob("*.py")
    if file not in (PACKAGE / "__init__.py", PACKAGE / "study/__init__.py")
}


def part_of(module):
    return max((part for part in DEPTH if f"{module}.".startswith(f"{part}.")), key=len)


def imported(text):
    """The modules that it names, in a function, for types alone or to `import_module`."""
    names = re.findall(r"import_module\(\"hvgraph\.([\w.]+)", text)
    for origin, listed in re.findall(r"^ *from (hvgraph[\w.]*) import (\([^)]*|.*)", text, re.M):
        within = (
            f"{origin}.{name}".removeprefix("hvgraph.") for name in re.findall(r"\w+", listed)
        )
        names += [name if name in MODULES else name.rpartition(".")[0] for name in within]
    return [*filter(None, names)]


def test_no_modules_import_each_other_in_a_circle():
    TopologicalSorter({module: imported(text) for module, text in MODULES.items()}).prepare()
    assert imported('import_module("hvgraph.plot")\nfrom hvgraph import api') == ["plot", "api"]


def test_only_tables_of_names_import_by_name():
    by_name = {name for name, text in MODULES.items() if re.search(r"import_module\([^\"]", text)}
    assert by_name == {
        *("solvers.methods", "study.stages.__main__"),
        "study.own.server",  # the user's module
    }


@pytest.mark.parametrize("part", DEPTH)
def test_imports_point_down(part):
    sources = [text for module, text in MODULES.items() if part_of(module) == part]
    others = {part_of(name) for text in sources for name in imported(text)} - {part}
    assert sources and {other for other in others if DEPTH[other] <= DEPTH[part]} == set()


def test_solvers_know_no_files_and_readers_no_solvers():
    for module, text in MODULES.items():
        tops = {name.partition(".")[0] for name in imported(text)}
        if module.startswith("solvers"):
            assert "io" not in tops and "pandas" not in text, module
        elif module.startswith("io"):
            assert "solvers" not in tops, module


def test_no_folder_is_a_heap():
    assert len(list(PACKAGE.glob("*.py"))) <= 5
    for folder in {file.parent for file in PACKAGE.rglob("*.py")}:
        assert len(list(folder.glob("[a-z]*.py"))) <= 13, folder


def test_each_stage_is_run_by_the_rule_of_its_name():
    rules = "".join(file.read_text() for file in ROOT.glob("rules/*.smk")).split("\nrule ")[1:]
    bodies = dict(rule.split(":", 1) for rule in rules)
    for stage in (file.stem for file in PACKAGE.glob("study/stages/[a-z]*.py")):
        script = re.search(r'"\.\./(scripts/.*)"', bodies[stage])
        runs = (ROOT / script[1]).read_text() if script else bodies[stage]
        assert re.search(rf"hvgraph\.study\.stages[ .]{stage}\b", runs), stage

"""The examples in the README and the manual work as typed."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
import yaml
from project import ROOT
from snakemake.utils import update_config

import hvgraph as hv
from hvgraph.study.planning.config import checked

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(language):
    found = [
        pytest.param(code, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, code in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)
        )
    ]
    return pytest.mark.parametrize("code", found)


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


@blocks("python")
def test_python_runs(code):
    exec(code, {})


def test_the_street_example_without_osmnx():
    """Its blocks continue each other, and so are marked `py`. Only one of them calls hvgraph."""
    page = (ROOT / "docs/how-to/streets.md").read_text()
    [code] = re.findall(r"```py\n(import hvgraph.*?)```", page, re.S)
    streets = nx.MultiDiGraph()
    for metres, seconds in [(2500, 450), (3200, 280), (3300, 279), (4600, 210), (6100, 100)]:
        streets.add_edge(1, 2, length=metres, travel_time=seconds)
    exec(code, scope := {"streets": streets, "source": 1, "target": 2})
    assert scope["keys"] == [[(1, 2, 0)], [(1, 2, 1)], [(1, 2, 3)]]


@blocks("console")
def test_commands_succeed_and_print_what_is_shown(code):
    for example in re.split(r"^\$ ", code, flags=re.M)[1:]:
        command, _, shown = example.partition("\n")
        run = subprocess.run(command, shell=True, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr
        assert not shown or run.stdout.split() == shown.split()


@blocks("yaml")
def test_configs_are_valid(code):
    config = yaml.safe_load((ROOT / "config.yaml").read_text())
    update_config(config, yaml.safe_load(code))
    for method in config.get("methods", {}).values():  # the reader's own files
        for word in method.get("command", [method.get("python")]):
            if file := re.fullmatch(r"(\./[\w/]+|[\w/]+\.py)(?::(\w+))?", str(word)):
                Path(file[1]).parent.mkdir(parents=True, exist_ok=True)
                Path(file[1]).write_text(f"def {file[2]}(problem, reference): ...")
                Path(file[1]).chmod(0o755)
    assert checked(config, ROOT / "rules/config.schema.yaml")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def anchors(page):
    """As GitHub makes them from the headings."""
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
    headings = re.findall(r"^#+ (.+)", prose, re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_anchors_name_a_heading(page):
    links = re.findall(r"\]\((?!http)([^)#]*)#([^)]+)\)", page.read_text())
    broken = [
        f"{file}#{anchor}"
        for file, anchor in links
        if anchor not in anchors(page.parent / (file or page.name))
    ]
    assert broken == []


@pytest.mark.parametrize("index", ["README.md", "docs/index.md"])
def test_each_index_lists_every_page(index):
    pages = (page.relative_to((ROOT / index).parent) for page in ROOT.glob("docs/*/*.md"))
    assert [page for page in pages if f"({page})" not in (ROOT / index).read_text()] == []


def test_the_picture_of_the_rules_has_each_stage():
    drawn = set(re.findall(r">(\w+)</text>", (ROOT / "docs/images/rules.svg").read_text()))
    stages = {file.stem for file in ROOT.glob("src/hvgraph/study/stages/[a-z]*.py")}
    assert drawn - {"all"} == stages - {"download_file"}


def test_every_public_name_is_in_the_reference():
    page = (ROOT / "docs/reference/api.md").read_text()
    assert [name for name in hv.__all__ if f"### {name}\n" not in page] == []

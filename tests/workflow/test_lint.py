import re

from project import ROOT


def test_the_manual_explains_each_kind_of_note_and_no_other(fresh):
    notes = re.findall(r"^ +\* (.*?)\.?:$", fresh.run("--lint", fails=True), re.MULTILINE)
    section = (ROOT / "docs/reference/workflow.md").read_text().split("## Snakemake's linter")[1]
    _, *explained = re.findall(r"^\| (.*?) \|", section.split("\n## ")[0], re.MULTILINE)
    assert set(notes) == set(explained)

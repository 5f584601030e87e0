"""The rules within a user's own Snakefile."""

import re
import subprocess
import sys

import pytest
from project import ROOT, Project

pytestmark = pytest.mark.slow

PAGE = (ROOT / "docs/how-to/own-snakefile.md").read_text()
MODULE, INCLUDE = re.findall(r"```snakemake\n(.*?)```", PAGE, re.DOTALL)
CONFIG = """
name: mine
instances: 1
paths: { methods: [label], sets: [{ type: square, n: 4 }] }
scaling: { sets: [] }
trees: { sets: [] }
scip: { ilp: 0, conic: 0 }
timing: { repeat_seconds: 0, processes: 1 }
extra: { methods: [label, Not_Ours], 7: "1e3" }
"""


def snakemake(folder, *words, fails=False):
    command = [sys.executable, "-m", "snakemake", "--cores", "2", *words]
    run = subprocess.run(command, cwd=folder, **Project.CAPTURED)
    assert (run.returncode != 0) == fails, run.stdout
    return run.stdout


@pytest.fixture
def paper(tmp_path):
    (tmp_path / "hvgraph").symlink_to(ROOT)
    (tmp_path / "paper.yaml").write_text(CONFIG)
    return tmp_path


@pytest.mark.parametrize("snakefile", [MODULE, INCLUDE], ids=["module", "include"])
def test_the_manuals_snakefiles_run_and_follow_the_config(paper, snakefile):
    (paper / "Snakefile").write_text(snakefile)
    assert snakemake(paper).count("Jobs due:") == 1
    first = (paper / "paper/label.csv").read_text()
    assert first.count("\n") == 4 and (paper / "paper/Not_Ours.csv").read_text().count("\n") == 1
    assert "Jobs due: 0." in snakemake(paper)

    (paper / "paper.yaml").write_text(CONFIG.replace("7:", "8:"))
    assert "Jobs due: 0." in snakemake(paper)
    snakemake(paper, "--config", "seed=7")
    assert (paper / "paper/label.csv").read_text() != first
    assert "time_method" not in snakemake(paper)
    assert (paper / "paper/label.csv").read_text() == first


def test_a_module_takes_a_preset_alone_and_its_rules_can_be_changed_and_forced(paper):
    (paper / "Snakefile").write_text(
        'configfile: "hvgraph/presets/smoke.yaml"\n'
        'module hv:\n    snakefile: "hvgraph/Snakefile"\n    config: config\n'
        "use rule * from hv as hv_*\n"
        "use rule run_scip from hv as hv_run_scip with:\n    resources: runtime=600\n"
    )
    output = snakemake(paper, "hv_all", "--dry-run", "-R", "hv_run_scip")
    assert re.search(r"^hv_run_scip +6$", output, re.MULTILINE) and "hv_report" in output
    assert output.count("Jobs due: 47. They ask for 6") == 1


def test_a_prefix_is_refused(paper):
    (paper / "Snakefile").write_text(MODULE.replace("    config:", '    prefix: "x"\n    config:'))
    assert "cannot take a prefix" in snakemake(paper, "-n", fails=True)


def test_a_snakemake_without_hvgraph_says_how_to_set_up(fresh):
    start = "import sys; sys.modules['hvgraph'] = None; from snakemake.cli import main; main()"
    run = subprocess.run([sys.executable, "-c", start, "-n"], cwd=fresh.folder, **Project.CAPTURED)
    assert run.returncode == 1 and "Traceback" not in run.stdout
    assert re.search("This Python has no hvgraph.*make setup", run.stdout)

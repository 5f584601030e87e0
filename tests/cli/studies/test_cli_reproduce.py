import sys
from pathlib import Path

import pytest
from project import ROOT

from hvgraph.cli.studies.reproduce import snakemake_command
from hvgraph.errors import InputError

SMOKE = str(ROOT / "presets/smoke.yaml")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_it_plans_in_the_current_folder_and_passes_options_on(start):
    process = start("reproduce", "--preset", "smoke", "-n", "instances", "--config", "name=mine")
    output = "".join(process.communicate())
    assert process.returncode == 0
    assert "results/mine/instances/square-16/0-2." in output and "time_method" not in output


@pytest.mark.parametrize("words", [["--profile", "slurm"], ["--profile=slurm"]])
def test_the_shipped_profile_is_used_unless_the_folder_has_its_own(words):
    pytest.importorskip("snakemake_executor_plugin_slurm")
    command = snakemake_command("thesis", words)
    assert command[-2:] == ["--profile", str(ROOT / "slurm")]
    assert "--cores" not in command
    Path("slurm").mkdir()
    assert snakemake_command("thesis", words)[-1] == "slurm"


def test_the_users_config_goes_over_the_preset():
    command = snakemake_command("smoke", ["--configfile", "mine.yaml", "-c1"])
    assert command[-4:] == ["--configfile", SMOKE, "mine.yaml", "-c1"]
    assert "--cores" not in command


@pytest.mark.parametrize("preset", sorted(file.stem for file in ROOT.glob("presets/*.yaml")))
def test_each_preset_is_in_the_help_and_the_manual(hvgraph, preset):
    assert f"{preset}," in hvgraph("reproduce", "--help").stdout
    assert f"`presets/{preset}.yaml`" in (ROOT / "docs/reference/workflow.md").read_text()


def test_an_unknown_preset_is_refused(hvgraph):
    run = hvgraph("reproduce", "--preset", "labtop")
    assert run.exit_code == 2
    assert "Did you mean 'laptop'?" in run.stderr


def test_a_config_in_another_encoding_is_refused_by_its_line(tmp_path):
    (tmp_path / "mine.yaml").write_bytes("name: a\n# Lourenço\n".encode("cp1252"))
    with pytest.raises(InputError, match=r"mine\.yaml, line 2: this is not UTF-8"):
        snakemake_command("smoke", ["--configfile", str(tmp_path / "mine.yaml"), "-n"])


@pytest.mark.parametrize("words", [["--profile", "slurm"], ["--executor=slurm"], ["-e", "slurm"]])
def test_slurm_without_its_plugin_is_refused(hvgraph, monkeypatch, words):
    monkeypatch.setitem(sys.modules, "snakemake_executor_plugin_slurm", None)
    run = hvgraph("reproduce", *words)
    assert run.exit_code == 2 and "needs the package snakemake-executor-plugin-slurm" in run.stderr
    assert snakemake_command("smoke", [*words, "--executor", "local"])


@pytest.mark.slow
def test_verdicts_are_printed_only_from_a_current_report(start):
    Path("a.yaml").write_text(
        "{paths: {sets: [{type: square, n: 4}]}, scaling: {sets: []}, trees: {sets: []}}"
    )

    def printed(*words):
        process = start("reproduce", *words, "--preset", "smoke", "--configfile", "a.yaml")
        return *process.communicate(), process.returncode

    summary, progress, _ = printed()
    assert "Report: " in summary and "10 of 10 jobs" in progress and "rule " not in progress
    assert printed()[0].startswith("Nothing to do.\n")
    assert "Results: " in printed("instances", "--config", "seed=1")[0]
    (file,) = Path().glob("results/smoke/timed/*/*/*")
    file.write_text("{")
    summary, error, status = printed()
    assert (summary, status) == ("", 1) and "is damaged" in error and "The full log is" in error

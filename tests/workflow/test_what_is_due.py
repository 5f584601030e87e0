"""The result folder alone decides, whatever has happened to it."""

import json
import os
import random
import re
import shutil
import signal
import subprocess
import time

import pytest
from project import Project

pytestmark = pytest.mark.slow

TINY = {"name": "tiny", "type": "square", "n": 9, "instances": 2, "scip": {"conic": 1}}
NOTHING = "Jobs due: 0. They ask for 0.0 CPU hours, and redo 0 hours of finished runs."


@pytest.fixture
def tiny(fresh):
    fresh.only(TINY)
    fresh.run("cross_check")
    return fresh


def test_a_failed_cross_check_fails_again(finished):
    (file,) = finished.records("timed/square-16/*/*")
    file.write_text(file.read_text().replace('"edges": [', '"edges": [1, '))
    os.utime(file, (1, 1))
    for _ in range(2):
        assert "the solution is not a valid path" in finished.run(fails=True)
        assert not (finished.folder / "results/smoke/runs.csv").exists()


@pytest.mark.parametrize("days", [-400, 0, 1])
def test_a_copy_without_metadata_is_current_whatever_its_dates(finished, days):
    shutil.rmtree(finished.folder / ".snakemake")
    rng = random.Random(days)
    for file in finished.folder.glob("results/**/*"):
        os.utime(file, (time.time() + 86400 * days - 1000 * rng.random(),) * 2)
    assert NOTHING in finished.run("-n")
    for target in ("all", "results/smoke/runs.csv"):
        planned = finished.planned(target, "--config", "seed=7")
        assert {"runs.csv", "scip/complete-5/0-2/ilp.0.json"} <= planned


def test_going_back_reruns_no_solver_and_unused_records_can_go(tiny):
    first, records = tiny.rows("runs.csv"), tiny.records("[ifrts]*/tiny/**/*")
    tiny.run("cross_check", "--config", "seed=7")
    assert tiny.rows("runs.csv") != first
    others = sorted({*tiny.records("[ifrts]*/tiny/**/*")} - {*records})
    listed = re.findall(r"^results/.*", tiny.run("unused_records"), re.MULTILINE)
    assert [tiny.folder / name for name in listed] == others and len(others) == 5

    assert "Deleted records: 5," in tiny.run("delete_unused_records")
    assert tiny.records("[ifrts]*/tiny/**/*") == records
    assert "Jobs due: 1." in tiny.run("cross_check") and tiny.rows("runs.csv") == first


def test_a_deleted_file_is_made_again_and_costs_no_other_run(finished):
    for pattern in ("instances/complete-5/*", "tables/table_4_1.md", "scip/complete-5/*/conic*"):
        finished.records(pattern)[0].unlink()
    records = {file for file in finished.planned() if file.count("/") > 1 and "figures" not in file}
    assert records == {"instances/complete-5/0-2.npz", "scip/complete-5/0-2/conic.0.json"}


def test_runs_stand_when_their_batch_is_no_more(fresh):
    for name in "abc":
        (fresh.folder / f"{name}.csv").write_text("from,to,a,b\ns,t,1,9\n")
    fresh.only({"name": "files", "folder": ".", "files": "?.csv", "scip": {"conic": 1}})
    fresh.run("cross_check")
    first = fresh.rows("runs.csv")
    (fresh.folder / "c.csv").unlink()
    assert "time_method" not in fresh.run("cross_check") and fresh.rows("runs.csv") == first[:-1]


def test_forcing_a_rule_reaches_runs_that_only_stand_in(finished):
    finished.overlay = {"scip": {"cutoff": 61}}
    planned = finished.planned("--forcerun", "run_scip")
    assert {"scip/complete-5/0-2/ilp.0.json", "runs.csv", "report.html"} <= planned
    assert not any(file.startswith("timed") for file in planned)
    assert {file.split("/")[0] for file in finished.planned("-R", "tables")} >= {"report.html"}


def test_the_first_line_counts_jobs_requests_and_finished_hours(finished):
    (file,) = finished.records("scip/complete-5/*/ilp*")
    record = json.loads(file.read_text())
    record["rows"][0] |= {"status": "time_limit", "seconds": 5400}
    file.write_text(json.dumps(record))
    finished.overlay = {"scip": {"cutoff": 7200}}
    output = finished.run("-n")
    line = "Jobs due: 6. They ask for 2.3 CPU hours, and redo 1.5 hours of finished runs.\n"
    assert output.index(line) < output.index("Job stats")
    assert re.search(r"^total +6$", output, re.MULTILINE)


@pytest.mark.parametrize("kind", ["code", "input", "params"])
def test_no_changes_are_listed_after_a_clean_run(finished, kind):
    assert "results/" not in finished.run("--list-changes", kind)


def test_printed_commands_can_be_pasted_and_keep_names_honest(fresh):
    fresh.only(TINY | {"represent": [2]})
    commands = re.findall(r"^Shell command: (?!None)(.*)", fresh.run("-np"), re.MULTILINE)
    pasted = "\n".join([*commands, "echo still here"])
    shell = subprocess.run(["sh", "-e"], input=pasted, cwd=fresh.folder, **fresh.CAPTURED)
    assert (len(commands), shell.stdout) == (6, "still here\n")
    assert "Jobs due: 1." in fresh.run("cross_check", "-n")
    assert "SCIP Status" in fresh.records("logs/scip/*/*/*")[0].read_text()

    (scip,) = (each for each in commands if "run_scip" in each)
    other = scip.replace("--cutoff 60", "--cutoff 5")
    refusal = subprocess.run(other, shell=True, cwd=fresh.folder, **fresh.CAPTURED)
    assert refusal.returncode == 1 and "its name stands for other settings" in refusal.stdout


def test_a_name_without_its_stamp_is_a_target_that_stays_current(tiny):
    names = ["instances/tiny/0-1.npz", "fronts/tiny/0-1.json", "references/tiny/0-1/100.json"]
    names += ["timed/tiny/0-1/0-1.json", "scip/tiny/0-1/conic.0.json"]
    targets, values = [f"results/smoke/{name}" for name in names], []
    for seed in (2021, 7, 2021):
        tiny.overlay |= {"seed": seed, "scip": {"cutoff": 100 + len(values)}}
        tiny.run(*targets)
        values.append([json.loads((tiny.folder / t).read_text())["rows"] for t in targets[1:]])
        assert NOTHING in tiny.run(*targets)
    assert values[0] == values[2] != values[1]


def kill_at_some_job(project, rng):
    with project.start(start_new_session=True) as process:
        finished = (line for line in process.stdout if line.startswith("Finished job"))
        for _ in range(rng.randint(1, 3)):
            next(finished, None)
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
    project.run("--unlock")


def random_step(project, rng):
    results, overlay = project.folder / "results/smoke", project.overlay
    match rng.choice(["config", "config", "graph", "method", "delete", "copy", "kill", "fail"]):
        case "config":
            overlay["seed"], overlay["shares"] = rng.choice([1, 2]), rng.choice([[100], [100, 50]])
            overlay["scip"] = {"cutoff": rng.choice([60, 70])}
            overlay["paths"]["methods"] = ["label", *rng.sample(["auto", "m"], rng.randint(0, 2))]
            overlay["paths"]["sets"][0]["instances"] = rng.randint(1, 3)
            overlay["timing"] = {"batch": rng.choice([1, 50])}
        case "graph":
            graph = f"from,to,a,b\ns,t,1,{rng.randint(7, 9)}\ns,t,6,6\n"
            (project.folder / "g.csv").write_text(graph)
            (other := project.folder / "h.csv").unlink(missing_ok=True)
            if rng.random() < 0.5:
                other.write_text(graph)
        case "method":
            (project.folder / "m.sh").write_text(f"sleep 0.02; echo {rng.randint(0, 1)}\n")
        case "delete":
            files = sorted(f for f in results.rglob("*.*") if "logs" not in f.parts and f.is_file())
            for file in rng.sample(files, min(len(files), 12)):
                file.unlink()
        case "copy":
            shutil.rmtree(project.folder / ".snakemake", ignore_errors=True)
            for file in sorted(results.rglob("*"), reverse=rng.random() < 0.5):
                file.touch()
        case "kill":
            kill_at_some_job(project, rng)
        case "fail":
            graph = (file := project.folder / "g.csv").read_text()
            file.write_text(graph + "s,t,x,1\n")
            assert "g.csv, line 4" in project.run("--keep-going", fails=True)
            file.write_text(graph)


@pytest.mark.parametrize("seed", os.environ.get("HVGRAPH_SEEDS", "1").split())
def test_any_sequence_of_steps_ends_with_the_answers_of_a_fresh_run(fresh, tmp_path, seed):
    rng = random.Random(seed)
    fresh.only(dict(TINY))
    fresh.overlay["paths"]["sets"].append({"name": "file", "folder": ".", "files": "[gh].csv"})
    fresh.overlay["paths"]["methods"].append("m")
    fresh.overlay["methods"] = {"m": {"command": ["sh", "m.sh"], "exact": False}}
    (fresh.folder / "g.csv").write_text("from,to,a,b\ns,t,1,9\ns,t,6,6\n")
    (fresh.folder / "m.sh").write_text("sleep 0.02; echo 0\n")
    fresh.run()
    for round in range(3):
        for _ in range(4):
            random_step(fresh, rng)
        fresh.run()
        anew = Project.fresh(tmp_path / str(round))
        anew.overlay = fresh.overlay
        for file in fresh.folder.glob("?.*"):
            shutil.copy(file, anew.folder)
        anew.run("tables")
        assert sorted(fresh.values()) == sorted(anew.values())
        assert fresh.rows("tables/table_4_1.csv") == anew.rows("tables/table_4_1.csv")
        stored = json.loads((fresh.folder / "results/smoke/run.json").read_text())["config"]
        assert (stored["seed"], stored["shares"]) == (
            anew.overlay.get("seed", 2021),
            anew.overlay["shares"],
        )
    assert NOTHING in fresh.run()

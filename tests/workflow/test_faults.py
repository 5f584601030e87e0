import os
import resource
import signal
import subprocess
import sys
import time

import pytest

pytestmark = pytest.mark.slow


def test_a_killed_run_resumes_to_the_same_values(smoke, fresh):
    results = fresh.folder / "results/smoke"
    # Killed as each of these stages starts a job, which opens its log first.
    for stage in ("instances", "fronts", "timed", "scip"):
        logs = len(list(results.glob(f"logs/{stage}/**/*.log")))
        with fresh.start("cross_check", start_new_session=True) as process:
            while (
                process.poll() is None and len(list(results.glob(f"logs/{stage}/**/*.log"))) == logs
            ):
                time.sleep(0.01)
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
        assert stage != "instances" or not (results / "runs.csv").exists()
        fresh.run("--unlock")
    fresh.run("cross_check")
    assert fresh.values() == smoke.values()


def test_a_full_disk_leaves_no_result(finished):
    def small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (600, 600))

    command = [sys.executable, "-m", "hvgraph.study.stages", "make_instances", "--set", "s"]
    command += ["--problem", "path", "--shape", '{"type": "complete", "n": 30}', "--span", "0", "1"]
    command += ["--correlations", "null", "--output", "out/0-1.npz", "--log", "job.log"]
    job = subprocess.run(
        command, cwd=finished.folder, preexec_fn=small_files_only, capture_output=True, text=True
    )
    assert job.returncode == 1
    assert "out/0-1.npz" in job.stderr and "Traceback" not in job.stderr
    assert list((finished.folder / "out").iterdir()) == []


# The disk fills as the first job ends.
FILLING = """
import os
from snakemake.persistence.file import FilePersistence

def refuse(*_):
    raise OSError(28, os.strerror(28))

FilePersistence._write_record = refuse
"""


def test_a_full_disk_loses_no_finished_job(fresh):
    fresh.only({"name": "tiny", "type": "square", "n": 4, "instances": 1})
    (fresh.folder / "Full").write_text((fresh.folder / "Snakefile").read_text() + FILLING)
    full = "--snakefile", "Full", "--workflow-profile", "none"  # ours keeps no metadata
    assert "No space left on device" in fresh.run("efficient_sets", *full, fails=True)
    assert fresh.planned("efficient_sets") == {"fronts/tiny/0-0.json"}


def test_a_corrupt_download_leaves_no_file(fresh):
    (fresh.folder / "mirror").mkdir()
    (fresh.folder / "mirror/DC1.tar.gz").write_bytes(b"not the map")
    fresh.overlay = {"download": {"mirror": "mirror"}}
    output = fresh.run("downloads", "--keep-going", preset="public", fails=True)
    assert "DC1.tar.gz is not the expected file" in output
    assert not [f for f in (fresh.folder / "results/public/downloads").rglob("*") if f.is_file()]


def test_a_crashed_solver_leaves_no_result(fresh):
    with (fresh.folder / "src/hvgraph/solvers/thesis/integer_programs.py").open("a") as source:
        source.write("\ndef maximise_compact(*_):\n    import os\n    os.abort()\n")
    target = "results/smoke/scip/complete-5/0-2/conic.0.json"
    assert "SCIP ended with status -6" in fresh.run(target, own_source=True, fails=True)
    assert not (fresh.folder / target).exists()


def test_a_mistyped_key_stops_the_run_before_any_job(fresh):
    output = fresh.run("--config", "scip={cutof: 5}", fails=True)
    assert "scip.cutof is not a key. Did you mean 'cutoff'?" in output
    assert "Traceback" not in output
    assert not (fresh.folder / "results").exists()


def test_partial_tables_hold_what_is_finished_and_nothing_stale(finished):
    timed = [run for run in finished.values() if run[1] not in ("ilp", "conic")]
    finished.overlay = {"scip": {"cutoff": 1e-6}}
    finished.records("timed/square-16/*/*")[0].unlink()
    finished.run("partial")
    runs = finished.rows("partial/runs.csv")
    assert len(runs) == len([run for run in timed if not run[0].startswith("square-16/")])
    assert not {"ilp", "conic"} & {run["method"] for run in runs}
    assert (
        "(partial)" in (finished.folder / "results/smoke/partial/tables/table_4_3.md").read_text()
    )


def test_a_job_that_outlives_its_snakemake_is_named(fresh):
    fresh.only({"type": "complete", "n": 16, "instances": 1, "scip": {"ilp": 1, "cutoff": 600}})
    with fresh.start("scip_runs", start_new_session=True) as process:
        try:
            while not fresh.records("logs/scip/*/*/*"):
                assert process.poll() is None
                time.sleep(0.05)
            process.kill()
            fresh.run("--unlock")
            assert "is still making results/smoke/scip/complete-16" in fresh.run("efficient_sets")
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def test_partial_tables_can_be_made_while_scip_runs(fresh):
    fresh.only({"type": "complete", "n": 16, "instances": 1, "scip": {"ilp": 1, "cutoff": 600}})
    fresh.run("timed_runs")
    with fresh.start(start_new_session=True) as process:
        try:
            while not list(fresh.folder.glob("results/smoke/logs/scip/*/*/*")):
                assert process.poll() is None
                time.sleep(0.05)
            fresh.run("partial")
            assert process.poll() is None
        finally:
            os.killpg(process.pid, signal.SIGKILL)
    assert [run["method"] for run in fresh.rows("partial/runs.csv")] == ["label"]


@pytest.mark.parametrize(
    ("content", "cause"), [('{"format": 1, "st', "is damaged"), ('{"format": 99}', "newer hvgraph")]
)
def test_a_damaged_or_newer_record_is_named(finished, content, cause):
    (file,) = finished.records("timed/square-16/*/*")
    file.write_text(content)
    output = finished.run("cross_check", fails=True)
    assert file.name in output and cause in output

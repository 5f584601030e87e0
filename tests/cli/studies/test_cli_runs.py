import csv
import json
import shutil
from pathlib import Path
from zipfile import ZipFile

import pytest
from project import ROOT

from hvgraph.study.finished.reference import write_reference
from hvgraph.study.finished.run import opened
from hvgraph.study.report.figures import comparison

RELEASED = ROOT / "tests/released/format-1/results/tiny"
COMMIT = "6cbe8ebe8de6f3edb0e3836627353ee7e69e5535"


@pytest.fixture(autouse=True)
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for module in ("finished.rebuild", "report.page"):  # drawing is slow
        monkeypatch.setattr(f"hvgraph.study.{module}.FIGURES", ["performance_profile"])
    monkeypatch.setattr(comparison, "_drawn", lambda each: each.runs[each.runs["method"] == "auto"])
    return shutil.copytree(RELEASED, Path("tiny"))


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def edit(run, change):
    with (run / "runs.csv").open(newline="") as text:
        rows = [row | change(row) for row in csv.DictReader(text)]
    with (run / "runs.csv").open("w", newline="") as text:
        writer = csv.DictWriter(text, rows[0])
        writer.writeheader()
        writer.writerows(row for row in rows if row["method"])


def test_a_released_run_is_reported_with_its_own_origin_and_left_alone(hvgraph, run):
    before = contents(run)
    Path("tiny-report").mkdir()
    assert "Report: tiny-report-2/report.html" in hvgraph("report", run).stdout
    assert contents(run) == before
    page = Path("tiny-report-2/report.html").read_text(encoding="utf-8")
    assert COMMIT in page and "Python 3.11.7" in page and "seed: 2021" in page
    assert json.loads(Path("tiny-report-2/run.json").read_text())["format"] == 1


def test_the_reference_names_no_host_and_no_path(hvgraph, run):
    edit(run, lambda row: {"host": "ana-pc", "code": "0.0.9", "kept": row["method"] == "label"})
    hvgraph("report", run, "--output", "new")
    shutil.copytree("new", run, dirs_exist_ok=True)
    with opened(run) as stored:
        stored.origin.config["files"] = ["/home/ana/roads.csv"]
        write_reference(stored, Path("reference"))
    texts = b"".join(contents(Path("reference")).values())
    assert b"ana-pc" not in texts and b"/home" not in texts
    page = Path("reference/report.html").read_text(encoding="utf-8")
    assert "on node-1" in page and "0.0.9 made 20 runs" in page and "4 were kept" in page
    assert hvgraph("compare", run, "reference").exit_code == 0


def test_only_other_answers_fail_a_comparison(hvgraph, run):
    changes = {
        "ilp": {"status": "time_limit", "value": "1"},
        "conic": {"method": ""},
        "label": {"created": "1"},
    }
    edit(run, lambda row: changes.get(row["method"], {}))
    edit(
        run, lambda row: {"seconds": 1.2 * float(row["seconds"])} if "d12" in row["method"] else {}
    )
    done = hvgraph("compare", RELEASED, run, "--json")
    found = json.loads(done.stdout)
    assert done.exit_code == 0 and len(found["counts"]["differences"]) == 4
    assert found["not_compared"] == {"stopped": 2, "only_a": 1, "only_b": 0}
    moves = found["speedups"]["table_4_3"]["mean"]
    assert (moves["within_10_percent"], moves["within_30_percent"]) == (0, 1)
    assert moves["worst"]["moved"] == pytest.approx(0.2)

    edit(run, lambda row: {"value": "277.00000000000000001"} if row["value"] == "277" else {})
    done = hvgraph("compare", RELEASED, run)
    assert (
        done.exit_code == 1 and "square-16/0, label at 100% (paths): value 277 in A" in done.stdout
    )


def test_a_third_cost_is_compared_too(hvgraph, run):
    header, first, *rest = (run / "instances.csv").read_text().splitlines()
    lines = [f"{header},d,reference_3", f"{first},3,7", *(f"{line},2," for line in rest)]
    (run / "instances.csv").write_text("\n".join(lines) + "\n")
    (found,) = json.loads(hvgraph("compare", RELEASED, run, "--json").stdout)["answers"][
        "differences"
    ]
    assert (found["a"], found["b"]) == ({"d": 2, "reference_3": ""}, {"d": 3, "reference_3": "7"})


def test_an_archive_is_the_run_without_its_logs(hvgraph, run):
    (run / "logs").mkdir()
    (run / "logs/report.log").touch()
    assert hvgraph("archive", run, "run.zip").exit_code == 0
    with ZipFile("run.zip") as archive:
        names = {name.partition("/")[2] for name in archive.namelist()}
    stored = {file.relative_to(RELEASED).as_posix() for file in contents(RELEASED)}
    assert names == stored | {"README.md", "SHA256SUMS", "config.yaml", "run.json"}
    with opened(Path("run.zip")) as stored:
        assert stored.origin.commit == COMMIT
    assert "Answers agree" in hvgraph("compare", run, "run.zip").stdout


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("hvgraph-run/instances/square-16/0-1.npz", b"other", "does not match its checksum"),
        ("hvgraph-run/claims.csv", None, "is missing"),
        ("hvgraph-run/more.csv", b"", "has no checksum"),
        ("hvgraph-run/../out.csv", b"", "not safe to unpack"),
        ("hvgraph-run/SHA256SUMS", None, "no SHA256SUMS"),
    ],
)
def test_an_altered_archive_is_refused(hvgraph, run, name, content, cause):
    hvgraph("archive", run, "run.zip")
    with ZipFile("run.zip") as sound, ZipFile("altered.zip", "w") as altered:
        members = {each: sound.read(each) for each in sound.namelist()} | {name: content}
        for each, data in members.items():
            if data is not None:
                altered.writestr(each, data)
    done = hvgraph("report", "altered.zip")
    assert done.exit_code == 2 and cause in done.stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("report nowhere", "no such folder"),
        ("report .", "Did you mean tiny?"),
        ("report tiny/runs.csv", "nor a sound archive"),
        ("report tiny --output tiny/new", "within the run"),
        ("archive tiny tiny/run.zip", "within the run"),
        ("archive tiny run.tar", "must end in .zip"),
    ],
)
def test_bad_arguments_are_explained(hvgraph, words, cause):
    done = hvgraph(*words.split())
    assert done.exit_code == 2 and cause in done.stderr


@pytest.mark.parametrize(
    ("file", "text", "cause"),
    [
        ("run.json", '{"format": 2}', "needs a newer hvgraph"),
        ("run.json", "[", "run.json is damaged"),
        ("report.html", "<html>", "report.html is damaged"),
        ("runs.csv", "", "runs.csv is damaged"),
        ("instances.csv", "a,b\n", "no column 'study'"),
    ],
)
def test_damaged_files_are_named(hvgraph, run, file, text, cause):
    (run / file).write_text(text)
    done = hvgraph("compare", RELEASED, run)
    assert done.exit_code == 2 and cause in done.stderr

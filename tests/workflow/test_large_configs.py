"""Linux refuses an argument of over 128 kB, so none may grow with the config."""

import hashlib
import re
import sys

import pytest

from hvgraph.study.running.records import read_record

pytestmark = pytest.mark.slow

LONGEST_ARGUMENT = 128 * 1024


def test_a_config_of_450_downloads_runs(fresh):
    graph, downloads = b"p sp 2 2\na 1 2 1 5\na 1 2 5 1\n", []
    checksum = hashlib.sha256(graph).hexdigest()
    fetched = fresh.folder / "results/smoke/downloads" / checksum[:16]
    mirror = fresh.folder / "mirror"
    fetched.mkdir(parents=True)
    mirror.mkdir()
    for number in range(450):
        name = f"{number}.gr"
        # To save time, all but one are there already.
        ((fetched if number else mirror) / name).write_bytes(graph)
        downloads.append({"url": f"https://example.invalid/{'x' * 300}/{name}", "sha256": checksum})
    fresh.only({"name": "many", "downloads": downloads, "batch": 450})
    fresh.overlay["download"] = {"mirror": "mirror"}
    fresh.run("cross_check")
    assert (fresh.folder / "overlay.yaml").stat().st_size > LONGEST_ARGUMENT
    assert [run["value"] for run in fresh.rows("runs.csv")] == ["5"] * 450


def test_a_batch_of_many_files_runs_whatever_their_names(fresh):
    (fresh.folder / "graphs").mkdir()
    for number in range(700):
        name = f"{number} é'$(a)`b`\\\nJOB\n{'x' * 200}.gr"
        (fresh.folder / "graphs" / name).write_text("p sp 2 1\na 1 2 1 5\n")
    fresh.only({"name": "many", "folder": "graphs", "batch": 700})
    fresh.run("instances")
    (stored,) = fresh.folder.glob("results/smoke/instances/many/*.npz")
    assert len(read_record(stored).rows) == 700


def test_3000_sets_are_planned_with_short_command_lines(fresh):
    sets = [{"name": f"s{i}", "type": "square", "n": 4, "instances": 1} for i in range(3000)]
    fresh.only(sets[0])
    fresh.overlay["paths"]["sets"] = sets
    output = fresh.run("all", "partial", "--dry-run", "--printshellcmds")
    commands = re.findall(r"^Shell command: (?!None)(.*)", output, re.MULTILINE)
    assert len(commands) == 4 * 3000
    assert max(map(len, commands)) < len(sys.executable) + len(str(fresh.folder)) + 700
    assert not (fresh.folder / "results").exists()

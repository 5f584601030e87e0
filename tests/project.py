"""A copy of the project to run Snakemake in, and to edit."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

ROOT = Path(__file__).parent.parent
PARTS = ("Snakefile", "config.yaml", "presets", "profiles", "rules", "scripts", "slurm", "src")
VALUE_COLUMNS = ("instance", "method", "share", "status", "value", "cost_1", "cost_2", "created")


def unstamped(name):
    return re.sub(r"\.[0-9a-f]{16}(?=\.\w+$)", "", str(name))


class Project:
    CAPTURED = {"text": True, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}  # noqa: RUF012

    def __init__(self, folder):
        self.folder = folder
        self.overlay = {}

    @classmethod
    def fresh(cls, folder):
        folder.mkdir(parents=True, exist_ok=True)
        for part in PARTS:
            if (ROOT / part).is_dir():
                shutil.copytree(
                    ROOT / part, folder / part, ignore=shutil.ignore_patterns("kernels-*")
                )
            else:
                shutil.copy2(ROOT / part, folder / part)
        return cls(folder)

    def copy(self, folder):
        shutil.copytree(self.folder, folder, ignore=shutil.ignore_patterns("kernels-*"))
        copy = Project(folder)
        copy.overlay = yaml.safe_load(yaml.safe_dump(self.overlay))
        return copy

    def preset(self):
        return yaml.safe_load((self.folder / "presets/smoke.yaml").read_text())

    def only(self, entry):
        """Study just this set of paths, with one method and one share."""
        self.overlay = {"paths": {"sets": [entry], "methods": ["label"]}, "shares": [100]}
        self.overlay |= {"scaling": {"sets": []}, "trees": {"sets": []}}

    def start(self, *arguments, preset="smoke", own_source=False, **options):
        """Start Snakemake. With `own_source` it runs this copy's package, and has to compile it."""
        (self.folder / "overlay.yaml").write_text(yaml.safe_dump(self.overlay))
        command = [sys.executable, "-m", "snakemake", *arguments]
        if "--profile" not in arguments:
            command += ["--cores", "2", "--scheduler", "greedy"]
        command += ["--configfile", *([f"presets/{preset}.yaml"] if preset else []), "overlay.yaml"]
        source = {"PYTHONPATH": str(self.folder / "src")} if own_source else {}
        return subprocess.Popen(
            command,
            cwd=self.folder,
            env=os.environ | source,
            **self.CAPTURED,
            **options,
        )

    def run(self, *arguments, fails=False, **options):
        with self.start(*arguments, **options) as process:
            output = process.communicate()[0]
        assert (process.returncode != 0) == fails, output
        return output

    def planned(self, *arguments, **options):
        """The files that a run would make, under results/<name>/, without their stamps."""
        output = self.run(*arguments, "--dry-run", own_source=True, **options)
        lines = re.findall(r"^ +output: (.*)", output, re.MULTILINE)
        files = {unstamped(file.split("/", 2)[2]) for line in lines for file in line.split(", ")}
        return {file for file in files if not file.startswith("receipts/")}

    def records(self, pattern):
        return sorted(f for f in self.folder.glob(f"results/smoke/{pattern}") if f.is_file())

    def rows(self, file, name="smoke"):
        with (self.folder / "results" / name / file).open(encoding="utf-8") as text:
            return list(csv.DictReader(text))

    def values(self, name="smoke"):
        """What no rerun may change: all of runs.csv but the times."""
        return [[row[column] for column in VALUE_COLUMNS] for row in self.rows("runs.csv", name)]

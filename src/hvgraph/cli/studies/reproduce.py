"""The Snakemake command that runs the package's own workflow in the current folder."""

import re
import sys
from contextlib import suppress
from importlib.util import find_spec
from itertools import pairwise, takewhile
from pathlib import Path

from hvgraph.errors import InputError, suggestion

FULL = "thesis"
_SLURM_PLUGIN = "snakemake-executor-plugin-slurm"
_CHOOSES_CORES = re.compile(r"--(cores|jobs|profile|executor)(=|$)|-[a-zA-Z]*[cje](\d*|all)$")
_QUICK_SCHEDULER = "--scheduler", "greedy", "--scheduler-subsample", "200"
_CONFIG_FLAGS = ("--configfile", "--configfiles")


def workflow_folder() -> Path:
    """A wheel carries the workflow within the package. A checkout has it at its root."""
    package = Path(__file__).parents[2]
    packaged = package / "workflow"
    return packaged if (packaged / "Snakefile").exists() else package.parents[1]


def snakemake_command(preset: str, options: list[str]) -> list[str]:
    folder = workflow_folder()
    presets = {file.stem: [str(file)] for file in sorted(folder.glob("presets/*.yaml"))}
    presets[FULL] = []
    if preset not in presets:
        hint = suggestion(preset, presets)
        raise InputError(f"there is no preset {preset!r}.{hint} They are {', '.join(presets)}.")

    words = [word for option in options for word in _split(option)]
    if "--profile" in words[:-1]:
        place = words.index("--profile") + 1
        # A profile of the user's own comes first.
        if words[place] == "slurm" and not Path("slurm").is_dir():
            words[place] = str(folder / "slurm")
    if _asks_for_slurm(words) and not find_spec(_SLURM_PLUGIN.replace("-", "_")):
        raise InputError(
            f"running on Slurm needs the package {_SLURM_PLUGIN}, which is not installed. "
            "It is left out on Intel Macs: start the run on the cluster's login node."
        )
    if after_flags := [place for place, word in enumerate(words, 1) if word in _CONFIG_FLAGS]:
        # Snakemake heeds only the last such flag. The user's files go over the preset.
        last = after_flags[-1]
        for file in takewhile(lambda word: word[:1] != "-", words[last:]):
            _check_encoding(Path(file))
        words[last:last] = presets[preset]
    elif presets[preset]:
        words += ["--configfile", *presets[preset]]

    cores = [] if any(map(_CHOOSES_CORES.match, words)) else ["--cores", "all"]
    defaults = ["--logger", "hvgraph", *cores, *_QUICK_SCHEDULER]
    snakefile = ["--snakefile", str(folder / "Snakefile")]
    return [sys.executable, "-m", "hvgraph.cli.studies.workflow", *snakefile, *defaults, *words]


def names_a_config(options: list[str]) -> bool:
    return any(option.partition("=")[0] in _CONFIG_FLAGS for option in options)


def _split(option: str) -> list[str]:
    flag, _, value = option.partition("=")
    return (
        [flag, value] if value and flag in ("--profile", "--executor", *_CONFIG_FLAGS) else [option]
    )


def _asks_for_slurm(words: list[str]) -> bool:
    values = dict(pairwise(words))
    if executor := values.get("--executor") or values.get("-e"):
        return executor == "slurm"
    with suppress(KeyError, OSError):
        profile = Path(values["--profile"], "config.yaml").read_bytes()
        return bool(re.search(rb"^executor: *slurm\s", profile, re.MULTILINE))
    return False


def _check_encoding(config: Path) -> None:
    """Snakemake's own loader would end in a traceback."""
    try:
        config.read_text(encoding="utf-8")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise InputError(f"{config}, line {line}: this is not UTF-8. Save it as UTF-8.") from None
    except OSError:
        pass  # Snakemake names a missing file well enough

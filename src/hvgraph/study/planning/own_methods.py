"""The config's own methods: checked before any job, and turned into a job's settings."""

import shutil
import symtable
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hvgraph.errors import suggestion
from hvgraph.solvers import methods
from hvgraph.study.own import placeholders
from hvgraph.study.own.sources import contents, file_and_function
from hvgraph.study.running.records import Settings, digest

_MEMORY_MB = 4000
_LONGEST_NAME = 80
_SCRIPTS, _CODE_FOLLOWS = (".py", ".sh", ".jl", ".R", ".jar"), ("-c", "-e", "-m")
_OURS = {
    name for table in (methods.SOLVE, methods.FRONT) for each in table.values() for name in each
}


def own_settings(config: dict[str, Any]) -> dict[str, Settings]:
    """All that decides the runs of each own method."""
    own = {name: _completed(config, name) for name in config.get("methods", {})}
    return {
        name: each | {"files": digest([*contents(each).values()])} for name, each in own.items()
    }


def memory_limit(config: dict[str, Any]) -> int:
    return int(config["timing"].get("memory_mb", _MEMORY_MB))


def own_faults(config: dict[str, Any]) -> Iterator[str]:
    for name, entry in config.get("methods", {}).items():
        if not isinstance(name, str):
            yield f"methods has the name {name!r}, which is not text. Put it in quotes."
        elif not (0 < len(name) <= _LONGEST_NAME and name.isprintable() and name == name.strip()):
            yield (
                f"methods has the name {name!r}. A name has 1 to {_LONGEST_NAME} printable "
                "characters, and no space at either end."
            )
        elif name in _OURS:
            yield f"methods.{name} has the name of one of hvgraph's methods. Choose another."
        elif ("python" in entry) == ("command" in entry):
            yield f"methods.{name} needs either python or command."
        else:
            check = _function_faults if "python" in entry else _command_faults
            yield from (f"methods.{name}: {fault}" for fault in check(_completed(config, name)))


def _completed(config: dict[str, Any], name: str) -> Settings:
    method: Settings = {"exact": True, **config["methods"][name], "memory_mb": memory_limit(config)}
    if "command" in method:
        program, *arguments = map(str, method["command"])
        program = str(Path(program).expanduser()) if program.startswith("~/") else program
        return {"format": "csv", **method, "command": [program, *arguments]}
    return method


def _function_faults(method: Settings) -> Iterator[str]:
    file, function = file_and_function(method)
    if "format" in method:
        yield "format is for a command. A function is given the graph itself."
    try:
        source = file.read_text(encoding="utf-8-sig", errors="replace")
        symbols = symtable.symtable(source, str(file), "exec").get_symbols()
    except FileNotFoundError:
        yield f"there is no file {file} in {Path.cwd()}."
    except OSError as error:
        yield f"cannot read {file}: {error.strerror}."
    except (SyntaxError, ValueError) as error:
        yield f"{file} is not valid Python: {error}."
    else:
        names = [each.get_name() for each in symbols if each.is_assigned() or each.is_imported()]
        if function not in names and "import *" not in source:
            yield f"{file} has no function {function}.{suggestion(function, names)}"


def _command_faults(method: Settings) -> Iterator[str]:
    program, *arguments = command = method["command"]
    if any("\0" in each for each in command):
        yield "an argument cannot hold the character NUL."
        return
    known = [*placeholders.PLAIN, *placeholders.FOR_EACH_COST]
    for name in placeholders.named_in(command):
        if name not in known:
            listing = ", ".join([*placeholders.PLAIN, "instance_1…", "reference_1…"])
            yield f"{{{name}}} is not one of the placeholders {listing}.{suggestion(name, known)}"
    if program != "{python}" and not shutil.which(program):
        yield _why_not_found(program)
    # An interpreter's script follows its options, unless one of those gives it code to run.
    script = next((each for each in arguments if each in _CODE_FOLLOWS or each[:1] != "-"), "")
    if Path(script).suffix in _SCRIPTS and not Path(script).is_file():
        yield f"there is no file {script} in {Path.cwd()}."


def _why_not_found(program: str) -> str:
    if Path(program).is_file():
        if "/" in program:
            return (
                f"{program} is not executable. Run chmod +x on it, or name its interpreter first."
            )
        return f"there is no program {program} on the PATH. Did you mean './{program}'?"
    hint = " Give each argument as an entry of its own." if " " in program else ""
    place = f"in {Path.cwd()}" if "/" in program else "on the PATH"
    return f"there is no program {program} {place}.{hint}"

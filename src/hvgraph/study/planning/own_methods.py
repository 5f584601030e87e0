"""The config's own methods: checked before any job, and turned into a job's settings."""

import math
import re
import shutil
import symtable
from collections.abc import Iterator
from pathlib import Path

from hvgraph.errors import suggestion
from hvgraph.solvers import methods
from hvgraph.study import columns
from hvgraph.study.own import placeholders
from hvgraph.study.own.sources import contents, file_and_function, matching
from hvgraph.study.planning.variants import own_methods, variants
from hvgraph.study.running.records import COUNTS, Settings, digest

_LONGEST_NAME, _MOST_VARIANTS = 80, 1000
_SCRIPTS, _CODE_FOLLOWS = (".py", ".sh", ".jl", ".R", ".jar"), ("-c", "-e", "-m")
_OURS = {
    name for table in (methods.SOLVE, methods.FRONT) for each in table.values() for name in each
}
_KEYS_OF = {
    "python": {"measures", "seeds", "files", "exact"},
    "command": {"format", "answer", "measures", "seeds", "files", "exact"},
    "method": {"gap"},
}
_PLACEHOLDERS = [*placeholders.PLAIN, *placeholders.FOR_EACH_COST]
_COLUMNS = {
    *columns.widened(columns.RUN_COLUMNS, 16),
    *(*columns.OWN_COLUMNS, *columns.VARIANT_COLUMNS, *columns.COMPARISON_COLUMNS),
    *("answers", "costs", "edges", "notes", "reference", "reference_kind", "k"),
} - {"seconds", *COUNTS}


def own_settings(config: Settings) -> dict[str, Settings]:
    """All that decides the runs of each own method."""
    own = own_methods(config).items()
    return {name: each | {"files": digest([*contents(each).values()])} for name, each in own}


def own_faults(config: Settings) -> Iterator[str]:
    taken = set(config.get("methods", {}))
    for name, entry in config.get("methods", {}).items():
        kinds = [kind for kind in _KEYS_OF if kind in entry]
        if not isinstance(name, str):
            yield f"methods has the name {name!r}, which is not text. Put it in quotes."
        elif not (0 < len(name) <= _LONGEST_NAME and name.isprintable() and name == name.strip()):
            yield (
                f"methods has the name {name!r}. A name has 1 to {_LONGEST_NAME} printable "
                "characters, and no space at either end."
            )
        elif name in _OURS:
            yield f"methods.{name} has the name of one of hvgraph's methods. Choose another."
        elif len(kinds) != 1:
            yield f"methods.{name} needs either python or command, or method for one of hvgraph's."
        elif math.prod(map(len, entry.get("parameters", {}).values())) > _MOST_VARIANTS:
            yield f"methods.{name} has more than {_MOST_VARIANTS:,} combinations of parameters."
        else:
            found = [*_entry_faults(entry, kinds[0])]
            check = {"python": _function_faults, "command": _command_faults, "method": _our_faults}
            for variant, method in variants(config, name).items():
                found += check[kinds[0]](method)
                if variant != name and variant in taken:
                    found.append(f"its variant {variant} has the name of another method.")
            yield from (f"methods.{name}: {fault}" for fault in dict.fromkeys(found))


def _entry_faults(entry: Settings, kind: str) -> Iterator[str]:
    for key in sorted(entry.keys() - {kind, "parameters", *_KEYS_OF[kind]}):
        yield f"{key} is for a {' or a '.join(k for k, keys in _KEYS_OF.items() if key in keys)}."
    patterns = {f"measures.{name}": each for name, each in entry.get("measures", {}).items()}
    patterns["answer.pattern"] = entry.get("answer", {}).get("pattern", "")
    for place, pattern in patterns.items():
        try:
            re.compile(pattern)
        except (re.error, OverflowError, RecursionError) as error:
            yield f"{place} is not a regular expression: {error}."
    for key in ("measures", "parameters"):
        for name in entry.get(key, {}):
            if not (isinstance(name, str) and name.isascii() and name.isidentifier()):
                yield f"{key} has {name!r}. A name has letters, digits and underscores only."
    for name in sorted(_COLUMNS.intersection(entry.get("measures", {}))):
        yield f"the measure {name} has the name of one of hvgraph's columns. Choose another."
    for pattern in entry.get("files", []):
        if not matching(pattern):
            yield f"no file in {Path.cwd()} matches {pattern!r}."
    used = placeholders.named_in(map(str, entry.get("command", [])))
    for name in entry.get("parameters", {}):
        if kind == "method" and (name != "gap" or name in entry):
            yield "its one parameter is gap, given either alone or among the parameters."
        elif name == "seed" or (kind == "command" and name in _PLACEHOLDERS):
            yield f"the parameter {name} has the name of a placeholder. Choose another."
        elif kind == "command" and name not in used:
            yield f"the parameter {name} is not used. Write {{{name}}} in the command."


def _our_faults(method: Settings) -> Iterator[str]:
    gap = method.get("gap", 0)
    if type(gap) not in (int, float) or gap < 0:
        yield f"the gap is {gap!r}, and must be a number, zero or more."
    elif gap and method["method"] != "auto":
        yield "only auto takes a gap."


def _function_faults(method: Settings) -> Iterator[str]:
    file, function = file_and_function(method["python"])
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
    if file := method.get("answer", {}).get("file"):
        # Anywhere else, jobs that run at once would share it.
        start = re.match(r"\{scratch\}/.|\{instance(_\d+)?\}[^/]+\Z", file)
        if not start or ".." in Path(file).parts or "instances" in placeholders.named_in([file]):
            yield "answer.file must lie in {scratch}/, or be {instance} with an ending."
    for name in placeholders.named_in([*command, file or ""]):
        if name not in _PLACEHOLDERS:
            listing = ", ".join([*placeholders.PLAIN, "instance_1…", "reference_1…"])
            hint = suggestion(name, _PLACEHOLDERS)
            yield f"{{{name}}} is not one of the placeholders {listing}.{hint}"
    if program != "{python}" and not shutil.which(program):
        yield _why_not_found(program)
    # An interpreter's script follows its options, unless one of those gives it code to run.
    script = next((each for each in arguments if each in _CODE_FOLLOWS or each[:1] != "-"), "")
    if Path(script).suffix in _SCRIPTS and not Path(script).is_file():
        yield f"there is no file {script} in {Path.cwd()}."


def _why_not_found(program: str) -> str:
    if Path(program).is_file() and "/" in program:
        return f"{program} is not executable. Run chmod +x on it, or name its interpreter first."
    if Path(program).is_file():
        return f"there is no program {program} on the PATH. Did you mean './{program}'?"
    hint = " Give each argument as an entry of its own." if " " in program else ""
    place = f"in {Path.cwd()}" if "/" in program else "on the PATH"
    return f"there is no program {program} {place}.{hint}"

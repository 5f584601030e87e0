"""Digests of source code, for the workflow and the kernel cache to tell when it has changed."""

import hashlib
import re
from functools import cache
from pathlib import Path

_SOURCE_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r"^ *from (hvgraph[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_TYPES_ONLY = re.compile(r"^if TYPE_CHECKING:\n(?: .*\n|\n)+", re.MULTILINE)


@cache
def fingerprint(*modules: str, without: tuple[str, ...] = ()) -> str:
    """Digest the named modules and all that they import, directly or not, from hvgraph.

    Imports are not followed into the modules named in `without`, or into their submodules.
    """
    excluded = tuple(f"{name}." for name in without)
    reached: set[str] = set()
    waiting = list(modules)
    while waiting:
        module = waiting.pop()
        if module not in reached and not f"{module}.".startswith(excluded):
            reached.add(module)
            waiting.extend(_imports(module))
    sources = "\0".join(_source(module) for module in sorted(reached))
    return hashlib.sha256(sources.encode()).hexdigest()[:16]


@cache
def _imports(module: str) -> list[str]:
    found = []
    for origin, names in _IMPORT.findall(_TYPES_ONLY.sub("", _source(module))):
        submodules = [f"{origin}.{name}" for name in re.findall(r"\w+", names)]
        found += [name for name in submodules if _file(name)]
        # The top package only lists the public names, and would pull in everything.
        if origin != "hvgraph":
            found.append(origin)
    return found


@cache
def _source(module: str) -> str:
    file = _file(module)
    if file is None:
        raise ModuleNotFoundError(f"no source file for {module}")
    return file.read_text(encoding="utf-8")


def _file(module: str) -> Path | None:
    # A class named like a module, but for its case, must not pass for one.
    if not module.islower():
        return None
    stem = _SOURCE_ROOT.joinpath(*module.split("."))
    candidates = (stem / "__init__.py", stem.with_suffix(".py"))
    return next((file for file in candidates if file.is_file()), None)

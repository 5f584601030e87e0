"""The source code that a module depends on, and a digest of its text.

Every command that loads a kernel comes here first, so nothing is parsed.
"""

import hashlib
import re
from functools import cache
from pathlib import Path

_SOURCE_ROOT = Path(__file__).parents[2]
_COMMENT_OR_STRING = re.compile(
    r"#[^\n]*"
    r'|"""[^"\\]*(?:(?:\\.|"(?!""))[^"\\]*)*"""|"[^"\\]*(?:\\.[^"\\]*)*"'
    r"|'''[^'\\]*(?:(?:\\.|'(?!''))[^'\\]*)*'''|'[^'\\]*(?:\\.[^'\\]*)*'"
    r"|\\\n",
    re.DOTALL,
)
_IMPORT = re.compile(r"from\s+(hvgraph[\w.]*)\s+import\b\s*(\([^)]*\)|[^;\n]*)")
_TYPES_ONLY = re.compile(r"\nif\s+TYPE_CHECKING\s*:.*(?:\n[ \t].*|\n(?=\n))*")


def fingerprint(module: str) -> str:
    """Digest the text of a module and of all that it imports from hvgraph."""
    sources = "\0".join(map(source, with_imports(module)))
    return hashlib.sha256(sources.encode()).hexdigest()[:16]


def with_imports(*modules: str, without: tuple[str, ...] = ()) -> list[str]:
    """The named modules and all that they import, directly or not, from hvgraph.

    Imports are not followed into the modules named in `without`, or into their submodules.
    """
    excluded = tuple(f"{name}." for name in without)
    reached: set[str] = set()
    waiting = list(modules)
    while waiting:
        module = waiting.pop()
        if module not in reached and not f"{module}.".startswith(excluded):
            reached.add(module)
            waiting.extend(imports(source(module)))
    return sorted(reached)


@cache
def imports(text: str) -> list[str]:
    """The modules of hvgraph that some source code imports when it runs."""
    code = _TYPES_ONLY.sub("", _COMMENT_OR_STRING.sub("", f"\n{text}"))
    found = []
    for origin, names in _IMPORT.findall(code):
        submodules = [f"{origin}.{name}" for name in re.findall(r"\w+", names)]
        found += [name for name in submodules if _file(name)]
        # The top package only lists the public names, and would pull in everything.
        if origin != "hvgraph":
            found.append(origin)
    return found


@cache
def source(module: str) -> str:
    file = _file(module)
    if file is None:
        raise ModuleNotFoundError(f"no source file for {module}")
    return file.read_text(encoding="utf-8")


@cache
def _file(module: str) -> Path | None:
    # A class named like a module, but for its case, must not pass for one.
    if not module.islower():
        return None
    stem = _SOURCE_ROOT.joinpath(*module.split("."))
    candidates = (stem / "__init__.py", stem.with_suffix(".py"))
    return next((file for file in candidates if file.is_file()), None)

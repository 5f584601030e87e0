"""The files that a user's method is made of. A change in one of them reruns it."""

import ast
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from glob import glob
from importlib.machinery import PathFinder
from itertools import pairwise
from os.path import isfile
from pathlib import Path

from hvgraph.study.running.records import Settings, file_digest

# These differ between the nodes of a cluster, and are nobody's method.
_SYSTEM_FOLDERS = (Path("/bin"), Path("/usr/bin"))


def file_and_function(entry: str) -> tuple[Path, str]:
    file, _, function = entry.rpartition(":")
    return Path(file).expanduser(), function


def module_name(file: Path) -> str:
    """Dotted if the file lies in a package, so that its relative imports work."""
    return ".".join(file.absolute().with_suffix("").relative_to(_root(file)).parts)


def import_folders(file: Path) -> list[str]:
    """Where a Python file's neighbours are looked for."""
    return [*dict.fromkeys(map(str, [file.absolute().parent, _root(file), Path.cwd()]))]


def contents(method: Settings) -> dict[Path, str]:
    """A digest of each of the method's files."""
    named = [file_and_function(method["python"])[0]] if "python" in method else []
    named += _named(method["command"]) if "command" in method else []
    named += (file for pattern in method.get("watched", []) for file in matching(pattern))
    files = [each for file in named for each in _with_neighbours(file)]
    return {file: file_digest(file) for file in files}


def matching(pattern: str) -> list[Path]:
    """The files that an entry of `files` names. A folder stands for all that is in it."""
    literal = Path(pattern).expanduser()
    found = [literal] if literal.exists() else map(Path, glob(str(literal), recursive=True))  # noqa: PTH207
    files = (file for each in found for file in (each, *each.rglob("*")) if file.is_file())
    return sorted(file for file in files if "__pycache__" not in file.parts)


def _root(file: Path) -> Path:
    return next(each for each in file.absolute().parents if not (each / "__init__.py").is_file())


def _named(command: list[str]) -> Iterable[Path]:
    program = shutil.which(command[0])
    if program and Path(program).parent not in _SYSTEM_FOLDERS:
        yield Path(program)
    for before, argument in pairwise(command):
        if isfile(argument):  # noqa: PTH113 (pathlib raises if it is too long for a name)
            yield Path(argument)
        elif before == "-m":
            yield from _files_of(f"{argument}.__main__", [str(Path.cwd())])


def _with_neighbours(file: Path) -> list[Path]:
    if file.suffix != ".py":
        return [file]
    folders = import_folders(file)
    found = [*dict.fromkeys([file.absolute(), *_files_of(module_name(file), [str(_root(file))])])]
    for each in found:  # which grows meanwhile
        found += [new for new in dict.fromkeys(_imported(each, folders)) if new not in found]
    return found


def _imported(file: Path, folders: list[str]) -> Iterator[Path]:
    with suppress(SyntaxError, ValueError):  # an extension module, or a fault that a run will show
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                for alias in node.names:
                    yield from _files_of(alias.name, folders)
            elif isinstance(node, ast.ImportFrom):
                within = [*map(str, file.parents[node.level - 1 : node.level])] or folders
                for alias in node.names:
                    yield from _files_of(f"{node.module or ''}.{alias.name}".lstrip("."), within)


def _files_of(module: str, folders: list[str]) -> Iterator[Path]:
    """Those of a module and of the packages around it, found without importing any."""
    for name in module.split("."):
        spec = PathFinder.find_spec(name, folders)
        if spec is None:
            return
        if spec.origin:
            yield Path(spec.origin)
        folders = [str(Path(each, name)) for each in folders]

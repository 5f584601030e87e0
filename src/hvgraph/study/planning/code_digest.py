"""A digest of code that comments, docstrings, formatting and Python's version do not change."""

import ast
from contextlib import suppress
from functools import cache
from hashlib import sha256
from itertools import groupby
from pathlib import Path

from hvgraph.io.atomic import write_text
from hvgraph.solvers.fingerprint import source, with_imports
from hvgraph.study.running.records import digest

_CACHE = Path(__file__).parent / "__pycache__" / "digests"


@cache
def code_digest(*modules: str, without: tuple[str, ...] = ()) -> str:
    """Of the named modules and all that they import, but for those in `without`."""
    return digest([_of_module(module) for module in with_imports(*modules, without=without)])


def syntax_digest(text: str, name: str = "<text>") -> str:
    return digest(_written(ast.parse(text, name)))


@cache
def _of_module(module: str) -> str:
    """Cached on disk where possible, or parsing would add a second to each start of Snakemake."""
    file, key = _CACHE / module, sha256((source(module) + source(__name__)).encode()).hexdigest()
    with suppress(OSError, ValueError):
        stored_key, stored = file.read_text(encoding="ascii").split()
        if stored_key == key:
            return stored
    found = syntax_digest(source(module), module)
    with suppress(OSError):
        write_text(file, f"{key} {found}")
    return found


def _written(node: object) -> str:
    """Like `ast.dump`, whose text differs between versions of Python."""
    if type(node) is ast.Name:
        return node.id
    if type(node) is ast.Constant:
        return ascii(node.value)
    if type(node) is ast.JoinedStr:
        return _f_string(node)
    if type(node) is list:
        return ",".join([_written(each) for each in node if not _does_nothing(each)])
    if not isinstance(node, ast.AST):
        return f"<{node!a}>"  # a missing default is not a default of None
    fields = ""
    # The context follows from a name's place, and the kind is the u of u"".
    for name in sorted({*node._fields} - {"ctx", "kind"}):
        # Later versions add fields, which are empty for code that earlier ones can run.
        if (value := getattr(node, name, None)) and (text := _written(value)):
            fields += f"{name}({text})"
    return f"{type(node).__name__}({fields})"


def _does_nothing(node: object) -> bool:
    """A docstring, or the `pass` or `...` that one may replace."""
    return type(node) is ast.Pass or (type(node) is ast.Expr and type(node.value) is ast.Constant)


def _f_string(node: ast.JoinedStr) -> str:
    """Versions split the literal text at different places, and some add empty pieces."""
    pieces = []
    for is_literal, run in groupby(node.values, lambda each: type(each) is ast.Constant):
        if not is_literal:
            pieces += [_written(each) for each in run]
        elif text := "".join(map(ast.literal_eval, run)):
            pieces.append(ascii(text))
    return "+".join(pieces) or ascii("")

"""Choose a reader by the file's content, and run it."""

import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace

from hvgraph.errors import InputError
from hvgraph.io.formats import graphml, table
from hvgraph.io.formats.benchmarks import (
    dimacs,
    edge_list,
    mmst,
    numbered,
    or_library,
    raith_ehrgott,
    tntp,
)
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.lookalikes import lookalike_note
from hvgraph.io.options import Columns, Options, check_type, option
from hvgraph.io.tables.layout import looks_like_table
from hvgraph.io.text import FilePath, Text, read_text
from hvgraph.model.graph import Graph
from hvgraph.model.units import MAX_COSTS

READERS = {
    "dimacs": dimacs.read,
    "raith-ehrgott": raith_ehrgott.read,
    "tntp": tntp.read,
    "edge-list": edge_list.read,
    "mmst": mmst.read,
    "or-library": or_library.read,
    "graphml": graphml.read,
    "table": table.read,
}
_START_BYTES = 100_000
_JSON = re.compile(rb'\s*+(?:\{\s*+"|\[\s*+[\[{])')


def read_graph(
    path: FilePath,
    second_path: FilePath | None = None,
    *more_paths: FilePath,
    costs: Columns | None = None,
    endpoints: Columns | None = None,
    directed: bool | None = None,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    missing: str | None = None,
    allow_negative: bool = False,
    one_way: str | int | None = None,
) -> Graph:
    """Read a graph from a file, plain or gzipped. Edge `i` is the file's `i`-th, from 0.

    Most files need no option. If a file leaves doubt, the error names the option that settles it.

    Args:
        second_path: where DIMACS has a file for each cost, the second. `more_paths` are the rest.
        costs: 2 to 16 columns, by name in any case or by position from 1. "hops" is 1 on every
            edge, and "length/speed" is one column divided by another.
        endpoints: a table's columns of tails and of heads.
        directed: if true, every edge is one-way. If false, every edge runs both ways.
        format: "table", "graphml", "dimacs", "raith-ehrgott", "tntp", "edge-list", "mmst" or
            "or-library".
        encoding: any that Python knows, such as "cp1250".
        delimiter: a table's: one punctuation mark, "tab", or "space" for any white space.
        decimal: the decimal mark, "." or ",".
        header: whether a table has a row of column names.
        missing: what a blank or NaN cost means: "closed" or "zero". By default it is refused.
        allow_negative: accept costs below zero, as `Graph` does.
        one_way: a table's column of directions.
    """
    return read_graph_file(
        path,
        second_path,
        *more_paths,
        costs=costs,
        endpoints=endpoints,
        directed=directed,
        format=format,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        header=header,
        missing=missing,
        allow_negative=allow_negative,
        one_way=one_way,
    ).graph


def read_graph_file(
    path: FilePath,
    second_path: FilePath | None = None,
    *more_paths: FilePath,
    costs: Columns | None = None,
    endpoints: Columns | None = None,
    directed: bool | None = None,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    missing: str | None = None,
    allow_negative: bool = False,
    one_way: str | int | None = None,
    check_costs: Callable[[Sequence[str]], object] | None = None,
) -> GraphFile:
    """Like `read_graph`, but with the file's own ends, limits and published front, if any.

    Args:
        check_costs: called with the costs' names if they are known before a long file is read, so
            that it can raise without the wait.
    """
    options = Options(
        costs, endpoints, directed, delimiter, decimal, header, missing, allow_negative, one_way
    )
    check_type("format", format, str, "text")
    check_type("encoding", encoding, str, "text")
    if format is not None and format not in READERS:
        raise InputError(f"{option('format')} must be one of {', '.join(READERS)}, not {format!r}")
    others = [*more_paths] if second_path is None else [second_path, *more_paths]
    if len(others) >= MAX_COSTS:
        raise InputError(
            f"{1 + len(others)} files were given. Each is one cost, and the limit is {MAX_COSTS}."
        )
    if check_costs and costs is not None:
        check_costs(list(map(str, costs)))
    text = read_text(path, encoding)
    is_stated = format is not None or bool(options.for_tables)
    format = format or _detect_format(text, options)
    if format != "table" and options.for_tables:
        raise text.error(f"{option(options.for_tables[0])} is for tables, and this is {format}")
    if check_costs and costs is None and len(text.data) > _START_BYTES:
        try:
            names = _first_cost_names(text, format, 1 + len(others), options)
        except InputError:  # only the whole file can tell
            names = []
        if 2 <= len(names) <= MAX_COSTS:
            check_costs(names)

    if not others and format == "table" and not is_stated:
        found = _read_as_last_resort(text, options)
    elif not others:
        found = READERS[format](text, options)
    elif format == "dimacs":
        found = dimacs.read_several(
            [text, *(read_text(each, encoding) for each in others)], options
        )
    else:
        raise text.error(
            f"only DIMACS has a file for each cost, and the format of this is {format}"
        )

    if format in ("table", "graphml"):  # the others have no names to misread
        for note in filter(None, (text.note, lookalike_note(found.graph.nodes.tolist()))):
            found.graph.notes += (note,)
            warnings.warn(note, stacklevel=2)
    return found


def _first_cost_names(text: Text, format: str, files: int, options: Options) -> list[str]:
    """The default costs, if the start of a file shows them."""
    start = replace(text, data=text.data[: text.data.find(b"\n", _START_BYTES) + 1])
    if files > 1:
        return numbered.column_names(2 + files)[2:] if format == "dimacs" else []
    match format:
        case "table":
            return table.cost_names(start, options)
        case "tntp":
            return list(tntp.DEFAULT_COSTS)
        case "or-library":
            return or_library.cost_names(start)
        case "graphml":
            return graphml.cost_names(text, _START_BYTES, options)
    return numbered.cost_names(start, tagged=format in ("dimacs", "mmst"))


def _read_as_last_resort(text: Text, options: Options) -> GraphFile:
    """Advice on mending a table would mislead if the file is none."""
    try:
        return table.read(text, options)
    except InputError:
        if looks_like_table(text):
            raise
    raise text.error(
        f"this is in no format that hvgraph knows ({', '.join(READERS)}). Save it as CSV with a "
        f"row for each edge, or set {option('delimiter')} if it is a table already. To see why a "
        f"format does not fit, name it with {option('format')}."
    )


def _detect_format(text: Text, options: Options) -> str:
    if _JSON.match(text.data):
        raise text.error("this is JSON, which hvgraph does not read; save the edges as CSV")
    if graphml.recognises(text):
        return "graphml"
    if tntp.recognises(text):
        return "tntp"
    if dimacs.recognises(text):
        return "dimacs"
    if raith_ehrgott.recognises(text):
        return "raith-ehrgott"
    if options.for_tables:
        return "table"
    if mmst.recognises(text):
        return "mmst"
    if edge_list.recognises(text):
        return "edge-list"
    return "or-library" if or_library.recognises(text) else "table"

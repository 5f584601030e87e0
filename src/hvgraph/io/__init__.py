"""Read graphs from files. The formats are described in docs/formats.md."""

from hvgraph.io.graph_file import GraphFile
from hvgraph.io.read import read_graph, read_graph_file

__all__ = ["GraphFile", "read_graph", "read_graph_file"]

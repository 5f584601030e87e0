"""Read graphs from files and from NetworkX. The formats are described in docs/formats.md."""

from hvgraph.io.graph_file import GraphFile
from hvgraph.io.networkx_graph import from_networkx
from hvgraph.io.read import read_graph, read_graph_file

__all__ = ["GraphFile", "from_networkx", "read_graph", "read_graph_file"]

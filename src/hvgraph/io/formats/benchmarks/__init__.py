"""The formats of public benchmarks, whose nodes are numbered."""

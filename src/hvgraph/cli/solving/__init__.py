"""The commands that solve a graph: solve, front and represent."""

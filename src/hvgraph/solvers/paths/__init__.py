"""The oracle for shortest paths."""

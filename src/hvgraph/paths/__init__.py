"""Solvers for biobjective shortest paths."""

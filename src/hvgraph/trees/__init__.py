"""Solvers for biobjective spanning trees."""

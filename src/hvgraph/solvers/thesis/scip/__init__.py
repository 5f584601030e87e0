"""Runs the integer programs in SCIP, in a process of its own."""

"""Starts other programs, holds them to limits, and ends them: SCIP, and users' methods."""

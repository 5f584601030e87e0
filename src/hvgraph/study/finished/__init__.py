"""Finished runs: opening, reporting, comparing and archiving them. Nothing here solves."""

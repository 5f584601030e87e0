"""Fronts within a gap: each efficient point has a solution that is at most so much worse."""

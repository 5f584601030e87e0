"""Negative costs: each problem becomes one without them, which any method can solve."""

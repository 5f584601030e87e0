"""What the solvers for paths and for trees share."""

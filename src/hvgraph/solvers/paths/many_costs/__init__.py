"""The oracle for paths with three costs or more."""

"""The oracle for trees with three or more costs."""

"""The oracle for trees with two costs."""

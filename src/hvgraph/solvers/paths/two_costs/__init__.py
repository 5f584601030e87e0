"""The oracle for paths with two costs."""

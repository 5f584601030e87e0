"""The commands that work on a whole study."""

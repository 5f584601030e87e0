"""The instances: generated or read from files, then stored."""

"""Several queries in one command."""

"""Gathers the records, and checks them with code that no solver shares."""

"""The tables that any set of methods gets."""

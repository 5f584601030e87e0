"""The search of `auto`. It knows no graph, and asks an oracle instead."""

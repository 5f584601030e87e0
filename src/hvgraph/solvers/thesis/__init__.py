"""The thesis's algorithms, pruning conditions and integer programs."""

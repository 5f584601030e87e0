"""The config's sets of instances, and their division into batches of one job each."""

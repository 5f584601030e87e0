"""The experiments: instances, reference points, timed runs, tables, figures and claims."""

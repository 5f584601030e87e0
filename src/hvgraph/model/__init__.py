"""What users hold: graphs, problems, scalarizations and results."""

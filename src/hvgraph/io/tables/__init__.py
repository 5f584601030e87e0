"""What the readers share: rows, cells, columns, numbers and node names."""

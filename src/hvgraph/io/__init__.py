"""Reading graphs, in the formats of docs/reference/formats.md, and writing files safely."""

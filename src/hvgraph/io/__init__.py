"""Reading graphs, in the formats of docs/formats.md, and writing files safely."""

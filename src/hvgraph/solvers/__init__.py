"""The table of methods, and what every solver needs."""

"""The fronts from one source to many targets, for any number of costs."""

"""Speed, as ratios measured in one run. See docs/explanation/benchmarks.md."""

"""From the rows of a run to statistics, and to verdicts on the thesis's claims."""

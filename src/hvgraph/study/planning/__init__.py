"""What Snakemake asks before any job: which jobs there are, and what each needs."""

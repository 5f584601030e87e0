"""A module for each rule of the workflow, named after it, with a function `run(job)`."""

"""Integer programs, solved by SCIP in a process of its own."""

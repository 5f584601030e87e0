"""The same search for two costs, where a hull is a chain and a front a staircase: far faster."""

"""Users' own methods: what they are given, and the processes that run and stop them."""

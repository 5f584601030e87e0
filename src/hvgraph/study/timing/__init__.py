"""How a method is called and timed, be it ours or a user's."""

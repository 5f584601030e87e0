"""The work of each rule, as a function of the same name."""

import atexit
import gc

# A job's imports and figures make many objects and little garbage.
gc.set_threshold(100_000)
atexit.register(gc.freeze)  # or Python would look through them all once more as it ends

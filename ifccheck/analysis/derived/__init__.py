"""Makes a frame of a building's bodies, and takes its loads down to it."""

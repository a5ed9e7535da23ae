"""A forecast as plain data, and the comparison of monitoring with it."""

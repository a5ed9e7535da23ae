"""Every change to logs, their rows, their evidence and the readings derived from them."""

"""Every change to a forecast."""

"""Every change to the factor library."""

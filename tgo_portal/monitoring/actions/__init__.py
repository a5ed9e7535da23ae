"""Every change to monitoring periods and their readings."""

"""Every change that concerns clerks."""

"""Changes that an operator makes to a whole site."""

"""The log of every change, as hash chains."""

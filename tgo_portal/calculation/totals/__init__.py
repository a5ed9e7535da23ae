"""Periods' totals for lists and the grid, from a cache that any change makes stale."""

"""Matching a batch of bills to their months, by the files' names."""

"""Deleting a draft period or project with all that it holds."""

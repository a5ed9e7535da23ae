"""The changes to the content of a report."""

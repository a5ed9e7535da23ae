"""Submissions, findings and opinions."""

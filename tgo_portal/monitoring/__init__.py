"""Monitoring periods and their readings."""

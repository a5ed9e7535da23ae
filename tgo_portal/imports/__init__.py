"""Readings from users' own spreadsheets."""

"""Noticing that two projects may claim the same reduction."""

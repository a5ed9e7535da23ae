"""Reaching an opinion: its concerns, its proposal and its independent review."""

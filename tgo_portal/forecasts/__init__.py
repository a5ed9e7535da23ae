"""Forecasts: what a project expects in each crediting year, its PDD draft, and registering it."""

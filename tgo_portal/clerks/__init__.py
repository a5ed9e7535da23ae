"""Clerks: choosing their sites, their own pages, and their monthly reminder."""

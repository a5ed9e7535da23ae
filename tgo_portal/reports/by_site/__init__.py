"""The content of a report of many sites: what they share is said once, and the rest is tabled."""

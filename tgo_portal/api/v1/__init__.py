"""Version 1. Its routes and shapes may be added to, but never changed."""

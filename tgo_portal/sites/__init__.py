"""The many sites of a bundled project: their table, what they share, and their board."""

"""The table that adds and changes many sites: its cells, its columns, and what it would do."""

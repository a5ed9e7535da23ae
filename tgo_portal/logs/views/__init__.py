"""The pages of a log: its rows and months, adding rows, and one row."""

"""From a period to its cases, its results and their trace."""

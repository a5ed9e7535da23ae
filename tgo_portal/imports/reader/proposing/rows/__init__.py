"""Which rows count: totals, notes, remarks, repeats and gaps."""

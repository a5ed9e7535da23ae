"""What only the figures show: their punctuation, sizes and totals, and sheets that overlap."""

"""The second stage: worksheets, and what one cell says taken alone."""

"""An activity's first and last days, and its moves to a new edition or set-up."""

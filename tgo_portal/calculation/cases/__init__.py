"""Building an activity's case from its stored set-up and readings."""

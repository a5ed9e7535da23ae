"""The forms of a log, each generated from its method's definition."""

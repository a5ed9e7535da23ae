"""The writes that date an activity, move it, and take a move back."""

"""The errors and warnings that a developer sees before submitting a period."""

"""The forms of the quick estimate's page."""

"""The forms of the forecast pages."""

"""Every change to a report's text and to its rendered files."""

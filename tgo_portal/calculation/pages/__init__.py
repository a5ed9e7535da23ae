"""The results page and the trace pages, for developers and verifiers alike."""

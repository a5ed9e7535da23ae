"""What accepting a draft would do."""

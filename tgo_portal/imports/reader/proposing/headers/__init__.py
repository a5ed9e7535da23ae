"""What each column holds, going by its header and its labels."""

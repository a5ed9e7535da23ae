"""What developers put into their documents themselves: narratives, pictures and people."""

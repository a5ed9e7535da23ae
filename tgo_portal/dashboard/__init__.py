"""The home page and a project's overview."""

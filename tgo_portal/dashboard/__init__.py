"""The home page, the credits of all projects, search, and a project's overview."""

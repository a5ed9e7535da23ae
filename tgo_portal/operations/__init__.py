"""Running a site: serving, backup and restore."""

"""The forms of a project, and those generated from a methodology."""

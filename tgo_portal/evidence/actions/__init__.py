"""Every change to a project's files, what they support, and its meters."""

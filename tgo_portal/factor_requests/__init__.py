"""Asking the admins for a factor that the library lacks, and their answers."""

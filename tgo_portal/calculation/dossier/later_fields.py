"""Marks for a field that 1.0.0 lacked, so that a dossier without it keeps its fingerprint."""

from pydantic import Field

UNLESS_EMPTY = Field(exclude_if=lambda value: not value)
UNLESS_NONE = Field(exclude_if=lambda value: value is None)

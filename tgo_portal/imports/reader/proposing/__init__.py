"""The third stage: heuristics that propose a layout, and say what they are not sure of.

Each step takes a table's frozen draft and returns another. No step reads a figure for good: the
readings come from applying the finished layout.
"""

from .pipeline import propose
from .tables.chosen import matches

__all__ = ["matches", "propose"]

"""Users' own spreadsheets, as readings. Plain Python: nothing here needs Django or a database."""

from .case import add_readings
from .pipeline import read
from .scope import Scope, Target
from .understanding import Understanding

__all__ = ["Scope", "Target", "Understanding", "add_readings", "read"]

"""Logs: the records that a site keeps, and the methods that turn them into monthly readings.

    setup = read_setup(parameter, "register", settings={"multiplier": "400"})
    rows = [read_row(setup, {"date": "2024-01-31", "reading": "480"}), ...]
    derive(setup, rows, period).months["2024-01"].values["EG_PJ"]

docs/logs.md describes the methods and their rules.
"""

from .catalogue import METHODS, methods_for, usual_methods_for
from .cells import InvalidCell
from .derivation import Derivation, DerivedMonth, bearing_rows, derive
from .method import LogColumn, LogMethod, LogSetting, Reach
from .rows import MAX_ROWS, ParsedRow, RowFault, read_row, write_row
from .setup import LogSetup, read_setup

__all__ = [
    "MAX_ROWS", "METHODS", "Derivation", "DerivedMonth", "InvalidCell", "LogColumn", "LogMethod",
    "LogSetting", "LogSetup", "ParsedRow", "Reach", "RowFault", "bearing_rows", "derive",
    "methods_for", "read_row", "read_setup", "usual_methods_for", "write_row",
]  # fmt: skip

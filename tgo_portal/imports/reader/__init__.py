"""Users' own spreadsheets, as readings and logs. Nothing here needs Django or a database.

The stages are `files`, `cells`, `proposing` and `applying`; docs/readings-files.md maps them.
"""

from .applying import apply_layout
from .applying.log_months import months_of
from .cells.addresses import Place
from .cells.worksheet import SheetCell, Worksheet
from .decisions import CellDecision, ColumnDecision, Decisions, RowDecision, TableDecision
from .files import open_sheets
from .layout import MONTHLY, ColumnLayout, DateLayout, Layout, SeriesLayout, TableLayout
from .proposing import matches, propose
from .proposing.headers.meanings import standard_header
from .reasons import REASONS
from .results import CellFault, Doubt, ParseResult, Proposal, SheetLog, SheetReading
from .scope import HeaderHint, ImportScope

__all__ = [
    "MONTHLY",
    "REASONS",
    "CellDecision",
    "CellFault",
    "ColumnDecision",
    "ColumnLayout",
    "DateLayout",
    "Decisions",
    "Doubt",
    "HeaderHint",
    "ImportScope",
    "Layout",
    "ParseResult",
    "Place",
    "Proposal",
    "RowDecision",
    "SeriesLayout",
    "SheetCell",
    "SheetLog",
    "SheetReading",
    "TableDecision",
    "TableLayout",
    "Worksheet",
    "apply_layout",
    "matches",
    "months_of",
    "open_sheets",
    "propose",
    "standard_header",
]

"""What a user has said about one file. It is plain data, to be kept with the draft."""

from typing import Literal

from .layout import DateLayout, Line, PlainData, SeriesLayout


class TableDecision(PlainData):
    """The dates are here. It replaces the tables that were found on the sheet."""

    sheet: str
    dates: DateLayout  # only its columns need be given
    across: bool = False
    first_row: Line | None = None  # None for the first that has a date


class ColumnDecision(PlainData):
    """This column holds these series, or has this use. With neither, it is left out."""

    sheet: str
    at: Line
    series: tuple[SeriesLayout, ...] = ()
    use: Literal["ref", "note"] | None = None
    table: Line | None = None  # the first row of its table; None for every table of the sheet


class RowDecision(PlainData):
    """Leave this row out, or read it though the proposal left it out."""

    sheet: str
    at: Line
    read: bool = False


class CellDecision(PlainData):
    """Read this cell as if it were empty."""

    sheet: str
    row: int
    column: int


class Decisions(PlainData):
    """Of two decisions about one thing, the later holds."""

    sheets: tuple[str, ...] | None = None  # None for every visible one
    tables: tuple[TableDecision, ...] = ()
    columns: tuple[ColumnDecision, ...] = ()
    rows: tuple[RowDecision, ...] = ()
    cells: tuple[CellDecision, ...] = ()
    answers: dict[str, str] = {}  # a doubt's key, and the key of one of its choices

"""A layout: plain data that says how a file is read. Its JSON is stored, and is a public format.

Rows and columns are named as a spreadsheet names them ("7", "C"). A table whose dates run across
is described as if it were turned: its "columns" are the sheet's rows, and so have numbers.
"""

import json
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError

from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.text import Text

FORMAT = 1
LARGEST_MB = 5
MONTHLY = "monthly"  # the method of a column whose figures are the months' own

BAD_LAYOUT = Text(
    "The layout is not valid at {where}: {cause}", "รูปแบบตารางไม่ถูกต้องที่ {where}: {cause}"
)
TOO_LARGE = Text("The layout is larger than {limit} MB.", "ไฟล์รูปแบบตารางมีขนาดเกิน {limit} MB")

Line = Annotated[str, StringConstraints(pattern=r"^([A-Z]{1,3}|[1-9][0-9]{0,5})$")]
Month = Annotated[str, StringConstraints(pattern=r"^[1-9][0-9]{3}-(0[1-9]|1[0-2])$")]
Scale = Annotated[str, StringConstraints(pattern=r"^(0\.0{0,9})?[1-9][0-9]{0,11}(\.[0-9]{1,9})?$")]
DateOrder = Literal["dmy", "mdy", "ymd", "my", "ym", "dm", "md"]
LabelKind = Literal["parameter", "item", "unit", "part"]
Reason = Literal[
    "chosen",
    "total",
    "note",
    "undated",
    "aside",
    "no_figures",
    "other_figure",
    "named_elsewhere",
    "given",
    "weighing",
    "unknown",
    "not_a_reading",
    "unclear",
    "hidden",
    "no_table",
    "not_chosen",
]


class PlainData(BaseModel):
    """Frozen data, which refuses JSON with an unknown key or a value of the wrong type."""

    model_config = ConfigDict(frozen=True, extra="forbid", str_max_length=2000, defer_build=True)

    def but(self, **changes: Any) -> Self:
        return self.model_copy(update=changes)

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)

    @classmethod
    def from_json(cls, data: object) -> Self:
        """Read JSON, as bytes or already parsed. Raise Invalid, naming the first fault."""
        text = data.removeprefix(b"\xef\xbb\xbf") if isinstance(data, bytes) else json.dumps(data)
        if len(text) > LARGEST_MB * 1024 * 1024:
            raise Invalid("bad_layout", TOO_LARGE.format(limit=LARGEST_MB))
        try:
            return cls.model_validate_json(text, strict=True)
        except ValidationError as error:
            first = error.errors()[0]
            where = ".".join(map(str, first["loc"]))[:100] or "JSON"
            raise Invalid(
                "bad_layout", BAD_LAYOUT.format(where=where, cause=first["msg"])
            ) from None


class DateLayout(PlainData):
    """Where a table's dates are, and how they are read."""

    date: Line | None = None  # months, days or spans of days
    end: Line | None = None  # the last day of a span that `date` begins
    day: Line | None = None  # the numbers of days
    year: Line | None = None
    time: Line | None = None
    orders: tuple[DateOrder, ...] = ()
    swapped: bool = False  # Excel took the days for months
    fiscal: bool = False  # the years begin in the October before
    fills_down: bool = False  # a row with no date has the date of the row above
    # Where each span begins on the day that the last one ends, the one that has that day.
    shared_day: Literal["earlier", "later"] | None = None
    week: Literal["starts", "ends"] | None = None  # each date is that end of seven days
    utc: bool = False  # times that name no zone are in UTC
    month_before: bool = False  # each figure is for the month before its date
    # For dates that lack a month or a year. They are worked out anew if `settled_by` changes.
    month: Annotated[int, Field(ge=1, le=12)] | None = None  # of numbered days
    twelve_months_from: Month | None = None
    first_year: Annotated[int, Field(ge=1900, le=2399)] | None = None  # goes up at each new year
    settled_by: str = ""  # the dates in the title and the sheet's name, and the period
    in_doubt: bool = False  # a question about them is open, so they will be proposed again

    @property
    def columns(self) -> list[str]:
        return [one for one in (self.date, self.day, self.year, self.end, self.time) if one]


class SeriesLayout(PlainData):
    """One series that a column's figures go to. With no parameter, its rows are left out."""

    parameter: str = ""
    item: str = ""
    unit: str = ""  # empty for the parameter's own
    format_units: tuple[str, ...] = ()  # each cell is in the one that its number format names
    scale: Scale = "1"  # each figure is multiplied by this
    method: str = ""  # MONTHLY or a log's method; in a decision, empty leaves it to the proposal
    role: str = ""  # which of the method's columns this one is; empty for the usual one
    columns: dict[str, Line] = {}  # the method's other columns, by role: tare, weight, head_out
    units: dict[str, str] = {}  # of those other columns
    settings: dict[str, str | bool] = {}  # the log's
    part: str = ""  # such as a tariff; the parts of one series add up
    where: dict[Line, str] = {}  # only the rows that have these texts in these columns
    split_by: Line | None = None  # the column whose texts name the items; `where` then has each
    twelve_months_from: Month | None = None  # where the header gives the year
    month: Annotated[int, Field(ge=1, le=12)] | None = None  # where it heads a column of days
    times_days: bool = False  # a month's figure is its mean for one day
    without_days: bool = False  # a herd's log gives its count only, and as monthly readings

    @property
    def key(self) -> SeriesKey:
        return SeriesKey(self.parameter, self.item)

    @property
    def is_log(self) -> bool:
        return self.method not in ("", MONTHLY)

    @property
    def name(self) -> str:
        return series_name(self.parameter, self.item)


class ColumnLayout(PlainData):
    """A column that is read has series. Any other has a use, or a reason to be left out."""

    at: Line
    header: str = ""
    series: tuple[SeriesLayout, ...] = ()
    use: LabelKind | Literal["date", "ref", "note", "method"] | None = None
    left_out: Reason | None = None
    dashes: Literal["zero", "missing"] | None = None  # what a lone "-" means
    blanks: Literal["missing"] | None = None  # an empty day or part leaves its month out
    left_out_cells: tuple[Line, ...] = ()  # rows in which it is read as empty, in this file only
    in_doubt: bool = False  # a question about it is open, so it will be proposed again


class LeftOutRow(PlainData):
    """A row that is not read. In another file it is known by its content, not by its number."""

    at: Line
    content: str
    reason: Reason = "chosen"


class TableLayout(PlainData):
    sheet: str = ""
    across: bool = False
    header_rows: tuple[Line, ...] = ()
    first_row: Line
    last_row: Line | None = None  # None reads to the end of the sheet, however long it grows
    followed: bool = False  # it ends where the next table begins, wherever that is in a new file
    dates: DateLayout
    columns: tuple[ColumnLayout, ...]
    left_out: tuple[LeftOutRow, ...] = ()
    facts: tuple[str, ...] = ()  # what the title, notes and formats said of units, scales and kinds

    def column(self, at: str) -> ColumnLayout | None:
        return next((column for column in self.columns if column.at == at), None)

    def used_as(self, *uses: str) -> list[str]:
        return [column.at for column in self.columns if column.use in uses]


class LeftOutSheet(PlainData):
    name: str
    reason: Reason


class LayoutQuestion(PlainData):
    """A doubt and its answer. The text and the choices are there for whoever edits the file."""

    key: str
    text: str = ""
    choices: dict[str, str] = {}
    answer: str | None = None


class Layout(PlainData):
    format: Literal[1]
    tables: Annotated[tuple[TableLayout, ...], Field(max_length=2000)]
    left_out: tuple[LeftOutSheet, ...] = ()
    decimal_mark: Literal[".", ","] = "."
    precedence: tuple[str, ...] = ()  # where sheets give the same month, the first of these has it
    sheets_add_up: bool = False  # or else they are parts of one series
    questions: tuple[LayoutQuestion, ...] = ()

    @property
    def answers(self) -> dict[str, str]:
        return {one.key: one.answer for one in self.questions if one.answer is not None}

    def to_json(self) -> dict[str, Any]:
        data = super().to_json()
        if self.questions:  # an open question shows where its answer goes
            data["questions"] = [question.model_dump() for question in self.questions]
        return data

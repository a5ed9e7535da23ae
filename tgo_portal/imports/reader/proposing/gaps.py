"""Cells without a figure: a lone dash, and an empty day or part among filled ones."""

import calendar
from collections import defaultdict

from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ..applying.figures import slot_of
from ..applying.log_rows import is_inside
from ..cells.addresses import index_of
from ..cells.dates import DateParts
from ..cells.numbers import DASHES
from ..layout import MONTHLY, ColumnLayout, SeriesLayout
from .draft import DatedRows, ProposalContext, TableDraft, in_period
from .questions import month_text

WHICH_DASH = Text(
    "{name} for {month} is a lone “-”. Do its dashes mean 0, or no data?",
    "{name} ของ {month} เป็นเครื่องหมาย “-” ขีดทุกช่องของค่านี้หมายถึง 0 หรือไม่มีข้อมูล",
)
DASH_MEANINGS = {"zero": Text("0", "0"), "missing": Text("No data", "ไม่มีข้อมูล")}
EMPTY_DAY = Text(
    "{name} is empty on a day of {month}, while nearly every other day has a figure.",
    "{name} ว่างอยู่หนึ่งวันในเดือน {month} ขณะที่วันอื่นมีตัวเลขเกือบทุกวัน",
)
EMPTY_PART = Text(
    "“{part}” is empty in {month}, while another part of {name} has a figure.",
    "“{part}” ว่างอยู่ในเดือน {month} ขณะที่ส่วนอื่นของ {name} มีตัวเลข",
)
BLANK_MEANINGS = {
    "zero": Text("There was none: add up the others", "ช่องที่ว่างไม่มีปริมาณ ให้รวมส่วนที่เหลือ"),
    "missing": Text("The figure is missing: leave those months out", "ข้อมูลขาด ไม่นำเข้าเดือนนั้น"),
}

_OCCASIONAL = 0.2  # with more empty days than this, a column is one of deliveries


def check_dashes(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Ask once for the columns whose dashes are in the same rows."""
    alike: dict[tuple[int, ...], list[ColumnLayout]] = defaultdict(list)
    for column in (column for column in draft.read_columns if column.dashes is None):
        cells = draft.view.column(index_of(column.at))
        if not DASHES.isdisjoint(cells):
            every = [
                one
                for series in column.series
                if series.parameter
                for one in _read_rows(draft, series, context)
            ]
            alike[tuple(sorted({row for row, _ in every if cells[row] in DASHES}))].append(column)
    for rows, columns in ((rows, columns) for rows, columns in alike.items() if rows):
        names = ", ".join(
            dict.fromkeys(
                s.name for column in columns for s in column.series if _has_row(draft, s, rows)
            )
        )
        text = WHICH_DASH.format(
            name=names[:200], month=month_text(slot_of(*draft.dated[rows[0]][:2]))
        )
        places = [draft.place(row, column) for row in rows for column in columns]
        doubt = context.answers.stated(f"dash:{names[:200]}", text, places, DASH_MEANINGS)
        for column in columns:
            changes = {
                "dashes": doubt.answer or "missing",
                "in_doubt": column.in_doubt or not doubt.answer,
            }
            draft = draft.with_column(column.but(**changes))
        draft = draft.saying(doubt)
    return draft


def _read_rows(draft: TableDraft, series: SeriesLayout, context: ProposalContext) -> DatedRows:
    rows = draft.rows_of(series)
    return rows if series.twelve_months_from or series.month else in_period(rows, context.scope)


def _has_row(draft: TableDraft, series: SeriesLayout, rows: tuple[int, ...]) -> bool:
    return bool(series.parameter) and not {row for row, _ in draft.rows_of(series)}.isdisjoint(rows)


def check_blanks(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Adding up around an empty cell would make it a 0."""
    for column in draft.read_columns:
        for series in (one for one in column.series if one.parameter):
            empty = _occasional_blanks(draft, column, series, context)
            if not empty:
                continue
            month = month_text(slot_of(*empty[0][1][:2]))
            text = (EMPTY_PART if series.method == MONTHLY else EMPTY_DAY).format(
                name=series.name, month=month, part=series.part
            )
            places = [draft.place(row, column) for row, _ in empty]
            doubt = context.answers.stated(f"gaps:{series.name}", text, places, BLANK_MEANINGS)
            blanks = None if doubt.answer == "zero" else "missing"
            draft = draft.with_column(column.but(blanks=blanks)).saying(doubt)
    return draft


def _occasional_blanks(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> DatedRows:
    cells, period = draft.view.column(index_of(column.at)), context.scope.period
    is_added = series.method == "entries" or (series.method == MONTHLY and series.part)
    if context.parameter(series).kind is not Kind.SUM or not is_added:
        return []
    rows = in_period(draft.rows_of(series), context.scope)
    if all(cells[row] != "" for row, _ in rows):
        return []
    rows = [
        (row, when)
        for row, when in rows
        if is_inside(when, period) and (series.method == MONTHLY or _exists(when))
    ]
    months = _filled_months(draft, series)
    rows = [(row, when) for row, when in rows if when[:2] in months]
    filled = {when for row, when in rows if cells[row] != ""}
    empty = [(row, when) for row, when in rows if when not in filled]
    return (
        empty
        if len(empty) <= _OCCASIONAL * len(rows) or (series.method == MONTHLY and filled)
        else []
    )


def _exists(when: DateParts) -> bool:
    """A form with rows 1 to 31 leaves the days that a month lacks empty."""
    return 1 <= when.day <= calendar.monthrange(when.year, when.month)[1]


def _filled_months(draft: TableDraft, series: SeriesLayout) -> set[tuple[int, int]]:
    """Return the months in which the series has a figure, in this part or another."""
    parts = [(c, s) for c in draft.read_columns for s in c.series if s.key == series.key]
    return {
        (when.year, when.month)
        for part, one in parts
        for row, when in draft.rows_of(one)
        if draft.view.value(row, index_of(part.at)) != ""
    }

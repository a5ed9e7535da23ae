"""Cells without a figure: a lone dash, and an empty day or part among filled ones."""

from collections import defaultdict

from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text, joined

from ...applying.rows import is_inside, is_real
from ...cells.numbers import DASHES
from ...layout import MONTHLY, ColumnLayout, SeriesLayout
from ..draft import DatedRows, ProposalContext, TableDraft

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
    """Ask once for the series whose dashes are in the same rows."""
    alike = defaultdict(list)
    unsettled = (column for column in draft.read_columns if column.dashes is None)
    with_dashes = {column.at for column in unsettled if not DASHES.isdisjoint(draft.cells(column))}
    for column, series in draft.sources:
        if column.at in with_dashes:
            cells, rows = draft.cells(column), draft.rows_of(series, inside=True)
            alike[tuple(one for one in rows if cells[one[0]] in DASHES)].append((column, series))
    for dashed, sources in alike.items():
        draft = _ask_about_dashes(draft, list(dashed), sources, context) if dashed else draft
    return draft


def _ask_about_dashes(
    draft: TableDraft,
    rows: DatedRows,
    sources: list[tuple[ColumnLayout, SeriesLayout]],
    context: ProposalContext,
) -> TableDraft:
    """The answer is kept for the column, so all the series of one column share a question."""
    names = joined(context.name(series) for _, series in sources[:4])
    text = WHICH_DASH.format(name=names, month=context.month(rows[0][1].slot))
    key = f"dash:{', '.join(dict.fromkeys(column.series[0].name for column, _ in sources))}"[:200]
    places = [draft.place(row, column) for row, _ in rows for column, _ in sources]
    doubt = context.answers.stated(key, text, places, DASH_MEANINGS)
    for column, _ in sources:
        in_doubt = column.in_doubt or not doubt.answer
        draft = draft.with_column(column.but(dashes=doubt.answer or "missing", in_doubt=in_doubt))
    return draft.saying(doubt)


def check_blanks(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Ask before adding up around an empty cell, which would make it a 0."""
    for column, series in draft.sources:
        is_added = series.method == "entries" or (series.method == MONTHLY and series.part)
        if not is_added or context.parameter(series).kind is not Kind.SUM:
            continue
        if empty := _occasional_blanks(draft, column, series, context):
            fields = {"name": context.name(series), "month": context.month(empty[0][1].slot)}
            text = (EMPTY_DAY if series.is_log else EMPTY_PART).format(part=series.part, **fields)
            places = [draft.place(row, column) for row, _ in empty]
            doubt = context.answers.stated(f"gaps:{series.name}", text, places, BLANK_MEANINGS)
            blanks = None if doubt.answer == "zero" else "missing"
            draft = draft.with_column(column.but(blanks=blanks)).saying(doubt)
    return draft


def _occasional_blanks(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> DatedRows:
    cells = draft.cells(column)
    if "" not in (cells[row] for row, _ in draft.rows_of(series, inside=True)):
        return []
    rows = _rows_that_count(draft, series, context)
    filled = {when for row, when in rows if cells[row] != ""}
    empty = [(row, when) for row, when in rows if when not in filled]
    return empty if len(empty) <= _OCCASIONAL * len(rows) else []


def _rows_that_count(
    draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> DatedRows:
    """List the rows of the months in which the series has a figure, in this part or another."""
    parts = [(draft.cells(column), one) for column, one in draft.sources if one.key == series.key]
    months = {w.slot for cells, one in parts for row, w in draft.rows_of(one) if cells[row] != ""}
    rows = (one for one in draft.rows_of(series, inside=True) if one[1].slot in months)
    period = context.scope.period
    return [(r, w) for r, w in rows if not series.is_log or (is_real(w) and is_inside(w, period))]

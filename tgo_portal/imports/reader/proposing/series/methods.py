"""Choosing how a series' rows become months: as they are, or by one of the log methods."""

from collections import defaultdict
from itertools import chain, pairwise

from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ...layout import MONTHLY, ColumnLayout, SeriesLayout
from ...results import Doubt
from ..draft import WHOLE_TABLE, DatedRows, ProposalContext, SeriesOutcome, TableDraft
from ..found_table import SAMPLE

DAILY_OR_TWICE = Text(
    "This cell and {other} are both in {month}, while most months have one row. "
    "Is the month given twice?",
    "เซลล์นี้และ {other} อยู่ในเดือน {month} ทั้งคู่ ขณะที่เดือนส่วนใหญ่มีแถวเดียว เป็นข้อมูลซ้ำหรือไม่",
)
MONTHS_REPEAT = Text(
    "{month} is given twice, here and in {other}, and so are most months. Do such rows add up?",
    "{month} มีทั้งในเซลล์นี้และ {other} และเดือนอื่นส่วนใหญ่ก็มีหลายแถว ต้องนำแถวเหล่านี้มารวมกันหรือไม่",
)
COMBINE = Text("Combine each month's rows", "ให้รวมแถวของแต่ละเดือนเข้าด้วยกัน")
UNWEIGHTED = Text(
    "{name} should be weighted by {load}, which is not in the same rows. Its plain mean was taken.",
    "{name} ควรถ่วงน้ำหนักด้วย {load} ซึ่งไม่ได้อยู่ในแถวเดียวกัน จึงใช้ค่าเฉลี่ยธรรมดา",
)


def choose_method(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """A saved layout's monthly column is looked at again, since it may now have rows of days."""
    parameter = context.parameter(series)
    if not parameter.monthly:
        return SeriesOutcome(series.but(method=MONTHLY))
    doubts: list[Doubt] = []
    if not series.method or (series.method == MONTHLY and column.at in draft.kept):
        method, doubts = _by_dates(draft, column, series, context)
        series = series.but(method=method)
    if series.method == MONTHLY:
        return SeriesOutcome(series.but(columns={}), doubts)
    doubts += _unweighted(draft, column, series, context)
    return SeriesOutcome(
        _with_idle_months(draft, _with_herds_days(draft, series, context), context), doubts
    )


def _sample(draft: TableDraft, series: SeriesLayout) -> DatedRows:
    rows = draft.rows_of(series, inside=True) or draft.rows_of(series)
    return [one for one in rows[: 2 * SAMPLE] if one[1].month or one[1].day]


def _by_dates(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> tuple[str, list[Doubt]]:
    rows, by_rows = _sample(draft, series), _method_for_rows(draft, series, context)
    if any(when.until for _, when in rows):
        return "spans" if by_rows == "entries" else "samples", []
    declared = context.scope.methods.get(series.key, "")
    if declared in ("register", "head_counts", "entries", "samples") and all(
        w.day for _, w in rows
    ):
        return declared, []
    share = _share_with_several_days(draft, series)
    has_references = draft.layout.used_as("ref") or draft.layout.dates.time
    doubts = [] if share >= 0.5 else _repeated_months(draft, column, rows, context, lone=share > 0)
    return by_rows if share or doubts else MONTHLY, [] if has_references else doubts


def _method_for_rows(draft: TableDraft, series: SeriesLayout, context: ProposalContext) -> str:
    parameter = context.parameter(series)
    if parameter.kind is Kind.SUM:
        return "entries"
    is_herd = parameter.mean_over_days is not None
    return (
        "head_counts" if is_herd and _is_stock_card(draft.rows_of(series), context) else "samples"
    )


def _share_with_several_days(draft: TableDraft, series: SeriesLayout) -> float:
    """Return the share of months that have rows on several days.

    A vehicle that is seldom used is still part of the one log, so its rows are not taken alone.
    """
    is_listed = not set(draft.layout.used_as("parameter")).isdisjoint(series.where)
    alike = (
        [one for one in draft.series if one.key == series.key]
        if is_listed
        else [series.but(where={})]
    )
    days = defaultdict(set)
    for _, when in chain.from_iterable(_sample(draft, one) for one in alike):
        days[when.slot].add(when.day)
    return sum(len(own - {0}) > 1 for own in days.values()) / max(len(days), 1)


def _repeated_months(
    draft: TableDraft,
    column: ColumnLayout,
    rows: DatedRows,
    context: ProposalContext,
    *,
    lone: bool,
) -> list[Doubt]:
    """Ask about a `lone` few months with several days, or about most months being repeated."""
    cells, months = draft.cells(column), defaultdict(list)
    for row, when in rows:
        if cells[row] != "":
            months[when.slot].append(row)
    repeated = {slot: own for slot, own in months.items() if len(own) > 1}
    if lone:
        repeated = {slot: own for slot, own in repeated.items() if len(own) < 10}
    if len(repeated) < (1 if lone else max(2, len(months) / 2)):
        return []
    slot, own = next(iter(repeated.items()))
    places = [draft.place(row, column) for row in own]
    text, code = (DAILY_OR_TWICE, "ambiguous") if lone else (MONTHS_REPEAT, "twice")
    text = text.format(other=places[1], month=context.month(slot))
    return [context.answers.stated("daily", text, places, {"combine": COMBINE}, code)]


def _unweighted(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> list[Doubt]:
    load = context.parameter(series).weighted_by
    loads = [one for one in draft.series if load is not None and one.parameter == load.name]
    if not loads or "weight" in series.columns:
        return []
    text = UNWEIGHTED.format(name=context.name(series), load=context.name(loads[0].but(item="")))
    return [
        context.answers.suspected(f"unweighted:{series.name}", text, [draft.header_place(column)])
    ]


def _is_stock_card(rows: DatedRows, context: ProposalContext) -> bool:
    """Say whether the counts leave no day of their months uncovered, as a stock card must."""
    days = sorted({when[:3] for _, when in rows if when.day})
    start = context.scope.period.start.timetuple()[:3]
    if not days or (days[0][2] != 1 and days[0] > start):
        return False
    months = [year * 12 + month + (day - 1) / 31 for year, month, day in days]
    return all(b - a <= 1 for a, b in pairwise(months))


def _with_herds_days(
    draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> SeriesLayout:
    """A herd's log gives its days in the pens only where neither the table nor the case does."""
    days = context.parameter(series).mean_over_days
    if days is None or series.method == "samples":
        return series
    elsewhere = {one.key for one in draft.series} | context.scope.given
    return series.but(without_days=(days.name, series.item) in elsewhere)


def _with_idle_months(
    draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> SeriesLayout:
    """In a log of loads or fills that has rows in every month, an item with none had none."""
    is_split = series.split_by or set(series.where) == set(draft.layout.used_as("item")) != set()
    if (
        series.method != "entries"
        or not is_split
        or context.parameter(series).unit not in ("t", "unit")
    ):
        return series
    wanted = set(context.scope.period.months)
    whole, own = (
        {when.slot for _, when in draft.rows_of(one, inside=True)} for one in (WHOLE_TABLE, series)
    )
    settings = {key: value for key, value in series.settings.items() if key != "complete"}
    return series.but(settings=settings | {"complete": True} if whole >= wanted > own else settings)

"""Dates that break their table's own run: a wrong year, days that are missing, shifted hours."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from itertools import groupby, pairwise

from methodologies.engine.numbers import shorten
from methodologies.engine.period import Period
from methodologies.engine.text import Text

from ...applying.rows import is_real
from ...cells.dates import DateParts, slot_of
from ...cells.numbers import number_or_none
from ...cells.times import DAY
from ...cells.years import FISCAL, gregorian
from ...layout import ColumnLayout, SeriesLayout
from ...results import Doubt
from ..draft import DatedRows, ProposalContext, TableDraft
from ..found_table import LONG, SAMPLE
from ..questions import digest
from ..series.captions import notes_of
from ..wording.title_dates import as_of, months_in

OUT_OF_LINE = Text(
    "The dates run in order, but here they jump from {one} to {other}. Are they right?",
    "วันที่เรียงตามลำดับมาตลอด แต่ตรงนี้ข้ามจาก {one} ไป {other} วันที่ถูกต้องหรือไม่",
)
OUT_OF_ORDER = Text(
    "The rows are numbered in order, but their months are not, as if one column alone was sorted. "
    "Is each figure beside its own month?",
    "แถวมีเลขลำดับเรียงกัน แต่เดือนไม่เรียง เหมือนมีการเรียงข้อมูลเพียงคอลัมน์เดียว ตัวเลขแต่ละค่าตรงกับเดือนของตนหรือไม่",
)
MISSING_DAYS = Text(
    "{name} has regular rows, but none for {count} days next to this one. "
    "Was there nothing on those days?",
    "{name} มีข้อมูลสม่ำเสมอ แต่ขาดไป {count} วันที่ติดกับแถวนี้ วันเหล่านั้นไม่มีปริมาณใช่หรือไม่",
)
UNEVEN = Text(
    "{name} has {usual} rows on most days, but not on this one ({count} in all). "
    "Is any row missing, or given twice?",
    "{name} มีวันละ {usual} แถวเกือบทุกวัน แต่วันนี้ต่างออกไป (ทั้งหมด {count} วัน) มีแถวที่ขาดหรือซ้ำหรือไม่",
)
ENDS_OF_HOURS = Text(
    "The times begin after midnight and end on it, as if each closed the interval before it. "
    "Each row was counted on the day of its own date. Is that right?",
    "เวลาเริ่มหลังเที่ยงคืนและจบที่เที่ยงคืน เหมือนเป็นเวลาสิ้นสุดของแต่ละช่วง "
    "แต่ละแถวถูกนับในวันตามวันที่ของแถวนั้น ถูกต้องหรือไม่",
)
FISCAL_PERIODS = Text(
    "The months of a fiscal year are numbered from 1, which was read as January. Is that right?",
    "เดือนของปีงบประมาณเริ่มนับจาก 1 ซึ่งอ่านเป็นเดือนมกราคม ถูกต้องหรือไม่",
)
TOO_SOON = Text(
    "The sheet says “{words}”, but has a figure for all of {month}. Is that month's figure final?",
    "ในแผ่นงานมีข้อความ “{words}” แต่มีตัวเลขของ {month} ทั้งเดือน ตัวเลขของเดือนนั้นครบแล้วใช่หรือไม่",
)
_LATEST = 20  # days
_METERED = ("kWh", "MJ", "m3", "tCH4")
_LONGEST_BREAK = 6  # days for which a site that takes loads may close


def check_sequence(draft: TableDraft, context: ProposalContext) -> TableDraft:
    doubts = [*_fiscal_periods(draft, context), *_written_too_soon(draft, context)]
    for series in list({tuple(s.where.items()): s for s in draft.series}.values())[:20]:
        rows = draft.rows_of(series)
        doubts += _jumps(draft, series, rows, context)
        if not series.is_log:
            doubts += _out_of_order(draft, rows[:SAMPLE], context)
        if series.method == "entries" and rows:
            doubts += _ends_of_hours(draft, rows, context)
        if series.method == "entries" and len(draft.written) < LONG:
            doubts += _missing_days(draft, series, rows, context)
            doubts += _uneven_days(draft, series, rows, context)
    return draft.saying(*doubts)


def _jumps(
    draft: TableDraft, series: SeriesLayout, rows: DatedRows, context: ProposalContext
) -> Iterator[Doubt]:
    """A row may be entered some days late. One that is further from its neighbours is suspect."""
    runs = [list(run) for month, run in groupby(rows, lambda one: one[1][:2]) if all(month)]
    turns = [(before[-1][1], *after[0]) for before, after in pairwise(runs)]
    steps = [(b.year - a.year) * 12 + b.month - a.month for a, _, b in turns]
    way = 1 if steps.count(1) >= steps.count(-1) else -1
    if 2 * steps.count(way) < len(steps) or len(steps) < 3:
        return
    for step, (one, row, other) in zip(steps, turns, strict=True):
        inside = sum(context.scope.period.covers(when.slot) for when in (one, other))
        days = (30 * step + other.day - one.day) * way
        if not -_LATEST <= days < 330 and (inside == 1 or (inside and series.is_log)):
            text = OUT_OF_LINE.format(one=context.month(one.slot), other=context.month(other.slot))
            key = f"jump:{digest(draft.view.content(row))}"
            yield context.answers.suspected(key, text, [draft.date_place(row)])
            return


def _out_of_order(draft: TableDraft, rows: DatedRows, context: ProposalContext) -> Iterator[Doubt]:
    back = [row for (_, one), (row, other) in pairwise(rows) if other[:2] < one[:2]]
    is_shuffled = 4 * min(len(back), len(rows) - 1 - len(back)) >= max(len(rows) - 1, 8)
    if is_shuffled and any(_counts_up(draft, column, rows) for column in draft.layout.columns):
        key = f"order:{digest(*map(draft.view.content, back))}"
        yield context.answers.suspected(key, OUT_OF_ORDER, map(draft.date_place, back))


def _counts_up(draft: TableDraft, column: ColumnLayout, rows: DatedRows) -> bool:
    cells = draft.cells(column)
    figures = [number_or_none(cells[row]) or 0 for row, _ in rows]
    return all(later - earlier == 1 for earlier, later in pairwise(figures))


def _written_too_soon(draft: TableDraft, context: ProposalContext) -> Iterator[Doubt]:
    """A sheet that was drawn up before its last month ended cannot have all of that month."""
    stamps = [
        (day, one) for one in (*draft.found.title, *notes_of(draft)) if (day := as_of(one.text))
    ]
    if not stamps or any(series.is_log for series in draft.series):
        return
    rows, period = set(draft.rows_with_figures(context.scope)), context.scope.period
    last = max((when[:2] for row, when in draft.rows_of() if row in rows), default=(0, 0))
    for day, (text, place) in stamps:
        if (gregorian(day.year, period), day.month, day.day) < (*last, 28):
            question = TOO_SOON.format(words=shorten(text), month=context.month(slot_of(*last)))
            yield context.answers.suspected(f"soon:{digest(text, last)}", question, [place])


def _missing_days(
    draft: TableDraft, series: SeriesLayout, rows: DatedRows, context: ProposalContext
) -> Iterator[Doubt]:
    """An activity's log is uploaded as it grows, so only a case's must reach the period's end."""
    period, parameter = context.scope.period, context.parameter(series)
    own = _rows_by_day(rows, period)
    days = sorted(own)
    if len(days) < 28 or parameter.counts_days:
        return
    ends = days if context.scope.closed else _with_edges(days, period)
    gaps = [(a, b - a - 1) for a, b in pairwise(ends) if b - a > 1]
    usual = sorted(b - a for a, b in pairwise(days))[-len(days) // 10]
    is_metered = parameter.unit in _METERED and len(gaps) < len(days) / 30
    if long := [gap for gap in gaps if is_metered or gap[1] > max(_LONGEST_BREAK, 3 * usual)]:
        text = MISSING_DAYS.format(name=context.name(series), count=long[0][1])
        places = [draft.date_place(own.get(day, own[days[0]])) for day, _ in long]
        yield context.answers.suspected(f"missing:{digest(long)}", text, places)


def _uneven_days(
    draft: TableDraft, series: SeriesLayout, rows: DatedRows, context: ProposalContext
) -> Iterator[Doubt]:
    """A meter that is logged so many times a day is logged as often on every day."""
    counts = Counter(when[:3] for _, when in rows)
    usual, days = Counter(counts.values()).most_common(1)[0] if rows else (0, 0)
    if context.parameter(series).unit in _METERED and days > max(0.7 * len(counts), 5):
        inner = set(sorted(counts)[1:-1])
        odd = {when[:3]: row for row, when in rows if counts[when[:3]] != usual}
        if places := [draft.date_place(row) for day, row in odd.items() if day in inner]:
            text = UNEVEN.format(name=context.name(series), usual=usual, count=len(places))
            yield context.answers.suspected(f"uneven:{digest(list(odd))}", text, places)


def _with_edges(days: list[int], period: Period) -> list[int]:
    """Add the days before and after the period, if the log reaches into those months."""
    before, after = period.start.toordinal() - 1, period.end.toordinal() + 1
    return [before] * (days[0] - before < 28) + days + [after] * (after - days[-1] < 28)


def _rows_by_day(rows: DatedRows, period: Period) -> dict[int, int]:
    """Return the last row of each day in the period, by the day's ordinal."""
    last_rows = {when[:3]: row for row, when in rows}
    real = {
        date(*day): row for day, row in last_rows.items() if day[0] and is_real(DateParts(*day))
    }
    return {day.toordinal(): row for day, row in real.items() if period.start <= day <= period.end}


def _ends_of_hours(draft: TableDraft, rows: DatedRows, context: ProposalContext) -> Iterator[Doubt]:
    first, second, last = (rows[n][1].minutes for n in (0, min(1, len(rows) - 1), -1))
    if first and second == 2 * first % DAY and last == 0:
        yield context.answers.suspected("ends", ENDS_OF_HOURS, [draft.date_place(rows[-1][0])])


def _fiscal_periods(draft: TableDraft, context: ProposalContext) -> Iterator[Doubt]:
    column = draft.found.date_columns[0]
    is_fiscal = draft.layout.dates.fiscal or FISCAL.search(draft.found.header_text(column))
    for row, when in draft.rows_of()[:1] if is_fiscal else ():
        cell = draft.view.text(row, column)
        if when.month == 1 and not when.day and not months_in(re.sub(r"[\d/.-]", " ", cell)):
            yield context.answers.suspected("fiscal", FISCAL_PERIODS, [draft.date_place(row)])

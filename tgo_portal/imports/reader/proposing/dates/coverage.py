"""Which days a row's figure is for, where its date may be that of a bill, a reading or a week."""

from collections import Counter
from dataclasses import replace
from datetime import date
from itertools import pairwise
from statistics import median_low

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text, same

from ...applying.rows import is_real
from ...cells import dates
from ...cells.addresses import index_of
from ...cells.years import gregorian
from ..draft import ProposalContext, TableDraft, with_series
from ..found_table import SAMPLE, FoundTable
from ..questions import AS_TYPED, LEAVE_OUT, Answers, Remark, digest
from ..series.captions import title_of
from ..tables.date_columns import CLERICAL, are_months, months_meant, standing
from ..wording.statements import statements_in
from ..wording.vocabulary import pattern

WHICH_DATES = Text(
    "“{one}” and “{other}” put some rows in different months. Which dates are the figures for?",
    "“{one}” กับ “{other}” ทำให้บางแถวอยู่คนละเดือน ตัวเลขเป็นของวันที่ในคอลัมน์ใด",
)
MONTH_BEFORE = Text(
    "Each month has one figure, dated as a meter reading, a bill or a payment is. "
    "Is it for the month of its date?",
    "แต่ละเดือนมีตัวเลขเดียว และลงวันที่แบบการจดมิเตอร์ การออกบิล หรือการชำระเงิน ตัวเลขเป็นของเดือนที่ลงไว้ใช่หรือไม่",
)
SAYS_MONTH_BEFORE = Text(
    "The sheet says “{words}”. Is each figure for the month of its date?",
    "ในแผ่นงานมีข้อความ “{words}” ตัวเลขเป็นของเดือนที่ลงไว้ใช่หรือไม่",
)
MONTH_CHOICES = {
    "keep": Text("Yes: for that month", "ใช่ เป็นของเดือนนั้น"),
    "before": Text("No: for the month before", "ไม่ใช่ เป็นของเดือนก่อนหน้า"),
}
WEEKLY = Text(
    "The rows are a week apart. Is each figure for a whole week?",
    "แต่ละแถวห่างกันหนึ่งสัปดาห์ ตัวเลขเป็นยอดของทั้งสัปดาห์หรือไม่",
)
WEEK_CHOICES = {
    "keep": Text("No: for that day", "ไม่ใช่ เป็นของวันนั้น"),
    "ends": Text("Yes: for the week that ends on that day", "ใช่ เป็นของสัปดาห์ที่สิ้นสุดในวันนั้น"),
    "starts": Text("Yes: for the week that begins on that day", "ใช่ เป็นของสัปดาห์ที่เริ่มในวันนั้น"),
}
OTHER_YEAR = Text(
    "“{header}” names a year that none of its rows is in.", "“{header}” ระบุปีที่ไม่ตรงกับวันที่ของแถวใดเลย"
)

_UTC = pattern(r"\b(?:utc|gmt)\b(?! ?[+-] ?0?[1-9])")
_READ = pattern(r"\bread|\bbill|จด|อ่าน|บิล")
_WEEK = pattern(r"\bweek|\bw/[ce]\b|สัปดาห์")
_ENDING = pattern(r"\bend|\bw/e\b|สิ้นสุด|สิ้น|ถึง")
_STARTING = pattern(r"\b(?:start|begin|commenc)|\bweek of|\bw/c\b|เริ่ม|ตั้งแต่")
_PAID = pattern(r"\bpa(?:id|yment)|\binvoice|\bdue\b|จ่าย|ชำระ|เบิก(?:เงิน|จ่าย)")
_STAMP = pattern("stamp|ประทับ")
_MONTHS_END = 28


def with_chosen_dates(found: FoundTable, answers: Answers) -> tuple[FoundTable, list[Remark]]:
    """Ask which of two columns of dates holds, unless their headers or their kinds say."""
    if not found.dates.date or found.dates.end:
        return found, []
    chosen = index_of(found.dates.date)
    for other in found.columns:
        if (
            other in found.date_columns
            or other in found.named
            or not _is_rival(found, chosen, other)
        ):
            continue
        headers = {
            found.view.column_name(c): shorten(found.header_text(c)) for c in (chosen, other)
        }
        text = WHICH_DATES.format(**dict(zip(("one", "other"), headers.values(), strict=True)))
        choices = {at: same(header or at) for at, header in headers.items()}
        places = map(found.header_place, (chosen, other))
        doubt = answers.stated(f"dates:{digest(*headers.values())}", text, places, choices)
        layout = found.dates.but(date=doubt.answer or found.dates.date, in_doubt=not doubt.answer)
        return replace(found, dates=layout), [doubt]
    return found, []


def _is_rival(found: FoundTable, chosen: int, other: int) -> bool:
    view, rows = found.view, found.body[:SAMPLE]
    cells = ((view.value(row, chosen), view.value(row, other)) for row in rows)
    pairs = [(one, rival) for one, rival in cells if dates.read(one) and dates.is_date(rival)]
    if 2 * len(pairs) <= len(rows):
        return False
    if standing(found.header_text(other)) < standing(found.header_text(chosen)):
        return False
    own, rivals = zip(*pairs, strict=True)
    if are_months(own) and not are_months(rivals):  # beside a column of months, a day is a bill's
        return False
    return any(months_meant(one).isdisjoint(months_meant(rival)) for one, rival in pairs)


def with_settled_dates(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Finish the layout of the dates, and work out each row's."""
    said = f"{draft.found.header_text(draft.found.date_columns[0])} | {draft.found.title_text}"
    period = context.scope.period
    if draft.saved and not draft.saved.dates.in_doubt:
        confirmed = draft.saved.dates.model_dump(include={"utc", "week", "month_before"})
        draft = draft.with_date_settings(**confirmed).with_dates(period)
    else:
        draft = draft.with_date_settings(utc=_is_in_utc(draft, said)).with_dates(period)
        changed = _as_month_before(_as_weeks(draft, said, context), context)
        draft = changed if changed.layout == draft.layout else changed.with_dates(period)
    return _with_header_years_checked(draft, context)


def _is_in_utc(draft: TableDraft, said: str) -> bool:
    """The header or the title may say so, or a column that names one zone in every row."""
    columns = map(draft.cells, draft.text_columns)
    zones = ({cells[one.row] for one in draft.written[:SAMPLE]} for cells in columns)
    return any(map(_UTC.search, [said, *(str(*zone) for zone in zones if len(zone) == 1)]))


def _days(draft: TableDraft) -> list[date]:
    """List the table's first different days, if its rows are dated by single days."""
    first = (when for _, when in draft.rows_of()[:SAMPLE])
    return sorted(
        {date(*when[:3]) for when in first if when.year and is_real(when) and not when.until}
    )


def _summed_units(draft: TableDraft, context: ProposalContext) -> set[str]:
    parameters = map(context.parameter, draft.series)
    return {parameter.unit for parameter in parameters if parameter.adds_up}


def _as_weeks(draft: TableDraft, said: str, context: ProposalContext) -> TableDraft:
    days, units = _days(draft), _summed_units(draft, context)
    steps = Counter((b - a).days for a, b in pairwise(days))
    if len(days) < 4 or steps[7] < 0.8 * steps.total() or not units:
        return draft
    header = draft.found.header_text(draft.found.date_columns[0])
    headers = " ".join(column.header for column in draft.read_columns)
    ends, starts = (
        bool(_WEEK.search(header) and side.search(header)) for side in (_ENDING, _STARTING)
    )
    if ends != starts:
        return draft.with_date_settings(week="ends" if ends else "starts")
    is_said = _WEEK.search(f"{said} {headers}")
    if not is_said and units.isdisjoint(
        {"kWh", "MJ", "m3", "tCH4"}
    ):  # loads and fills may be weekly
        return draft
    place = draft.found.header_place(draft.found.date_columns[0])
    doubt = context.answers.suspected("weeks", WEEKLY, [place], WEEK_CHOICES)
    week = None if doubt.answer in (None, "keep") else doubt.answer
    return draft.with_date_settings([doubt], week=week).saying(doubt)


def _as_month_before(draft: TableDraft, context: ProposalContext) -> TableDraft:
    rows, units = draft.rows_of()[:SAMPLE], _summed_units(draft, context)
    if (
        not units
        or any(when.until for _, when in rows)
        or len(_days(draft)) > len({w.slot for _, w in rows})
    ):
        return draft
    captions = (*title_of(draft.found), *draft.notes)
    said = [
        (s.words, c.place)
        for c in captions
        for s in statements_in(c.text)
        if s.kind == "month_before"
    ]
    if said:
        text = SAYS_MONTH_BEFORE.format(words=shorten(said[0][0]))
        doubt = context.answers.stated("month_before", text, [said[0][1]], MONTH_CHOICES)
    elif _may_be_billed(draft, units):
        place = draft.found.header_place(draft.found.date_columns[0])
        doubt = context.answers.suspected("month_before", MONTH_BEFORE, [place], MONTH_CHOICES)
    else:
        return draft
    return draft.with_date_settings([doubt], month_before=doubt.answer == "before").saying(doubt)


def _may_be_billed(draft: TableDraft, units: set[str]) -> bool:
    """Say whether each month's one date is a meter reading's, a bill's or a payment's."""
    header, days = draft.found.header_text(draft.found.date_columns[0]), _days(draft)
    if _PAID.search(header):
        return True
    usual = median_low(day.day for day in days) if len(days) > 2 else _MONTHS_END
    is_named = _READ.search(header) or (CLERICAL.search(header) and not _STAMP.search(header))
    return usual < _MONTHS_END and bool(is_named or (usual not in (1, 15) and "kWh" in units))


def _with_header_years_checked(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """A header's year cannot date rows that have years of their own."""
    headed = [(c, s.twelve_months_from) for c in draft.read_columns for s in c.series[:1]]
    if not any(first for _, first in headed):
        return draft
    written = {parts.year for one in draft.written for parts in one.meanings.values()}
    years = {gregorian(year, context.scope.period) for year in written}
    for column, first in headed if 0 not in written else ():
        if first and years.isdisjoint({int(first[:4]), int(first[:4]) + (first[5:] != "01")}):
            text, choices = (
                OTHER_YEAR.format(header=shorten(column.header)),
                {"keep": AS_TYPED, "skip": LEAVE_OUT},
            )
            doubt = context.answers.stated(
                f"year:{column.header[:200]}", text, [draft.header_place(column)], choices
            )
            if doubt.answer == "skip":
                draft = draft.with_column(with_series(column, [], "chosen"))
            draft = draft.saying(doubt)
    return draft

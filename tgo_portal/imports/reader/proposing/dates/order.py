"""Whether the day or the month comes first: settled once for the whole file."""

from collections.abc import Sequence
from datetime import date
from itertools import islice, pairwise
from typing import NamedTuple

from methodologies.engine.faults import Notice
from methodologies.engine.numbers import shorten
from methodologies.engine.period import Period
from methodologies.engine.text import Text

from ...applying.rows import pick
from ...cells.addresses import index_of
from ...cells.dates import CERTAIN, DateMeanings, DateParts
from ...cells.years import gregorian
from ..draft import ProposalContext, TableDraft
from ..questions import Remark

NAMES = {
    "dmy": Text("day/month/year", "วัน/เดือน/ปี"),
    "mdy": Text("month/day/year", "เดือน/วัน/ปี"),
    "ymd": Text("year/month/day", "ปี/เดือน/วัน"),
    "my": Text("month/year", "เดือน/ปี"),
    "ym": Text("year/month", "ปี/เดือน"),
    "dm": Text("day/month", "วัน/เดือน"),
    "md": Text("month/day", "เดือน/วัน"),
}
TAKEN = Text(
    "Dates such as “{date}” were read as {order}, the only order that covers the period.",
    "อ่านวันที่อย่าง “{date}” เป็น {order} เพราะเป็นลำดับเดียวที่ครอบคลุมช่วงติดตามผล",
)
WHICH = Text(
    "The date “{date}” is ambiguous. Is it {orders}?", "วันที่ “{date}” อ่านได้หลายแบบ เป็น {orders}"
)
OR = Text(" or ", " หรือ ")
SWAPPED = Text(
    "Excel holds this date as day {day} of month {month}. "
    "The column looks as if it swapped days and months when they were typed. Did it?",
    "Excel เก็บวันที่นี้เป็นวันที่ {day} เดือน {month} คอลัมน์นี้ดูเหมือนถูกสลับวันกับเดือนตอนที่พิมพ์ ใช่หรือไม่",
)
SWAP_CHOICES = {
    "swap": Text("Yes: swap them back", "ใช่ ให้สลับกลับ"),
    "keep": Text("No: the dates are right", "ไม่ใช่ วันที่ถูกต้องแล้ว"),
}

_ENOUGH = 5000
_FAMILIES = (("dmy", "mdy", "ymd"), ("my", "ym", "dm", "md"))


class _DateCell(NamedTuple):
    draft: TableDraft
    row: int
    meanings: DateMeanings


def with_date_orders(drafts: Sequence[TableDraft], context: ProposalContext) -> list[TableDraft]:
    cells = [cell for draft in drafts if draft.read_columns for cell in _date_cells(draft)]
    saved = [draft.saved.dates for draft in drafts if draft.saved]
    confirmed = [order for dates in saved if not dates.in_doubt for order in dates.orders]
    settled = [_order_of(family, cells, confirmed, context) for family in _FAMILIES]
    remarks = [remark for _, said in settled for remark in said]
    orders = tuple(order for order, _ in settled if order)
    ordered = [draft.with_date_settings(remarks, orders=orders) for draft in drafts]
    return [ordered[0].saying(*remarks), *ordered[1:]]


def _order_of(
    family: Sequence[str],
    cells: list[_DateCell],
    confirmed: Sequence[str],
    context: ProposalContext,
) -> tuple[str, list[Remark]]:
    open_ = [cell for cell in cells if not cell.meanings.keys().isdisjoint(family)]
    for order in confirmed:
        if order in family and all(order in cell.meanings for cell in open_):
            return order, []
    return _settle(family, open_, cells, context) if open_ else ("", [])


def _date_cells(draft: TableDraft) -> list[_DateCell]:
    """Of a long table, the first dates are enough if one of them shows the order."""
    left_out, end = draft.left_out, draft.layout.dates.end
    written = (one for one in draft.written if one.row not in left_out)
    cells = [_DateCell(draft, row, meanings) for row, meanings, _ in islice(written, _ENOUGH)]
    if _is_unproven(cells) and any(CERTAIN not in one.meanings for one in draft.written):
        cells += (_DateCell(draft, row, meanings) for row, meanings, _ in written)
    ends = draft.view.dates(index_of(end)) if end else None
    return cells + [_DateCell(draft, cell.row, ends[cell.row]) for cell in cells if ends]


def _is_unproven(cells: list[_DateCell]) -> bool:
    return not any(len(cell.meanings) == 1 and CERTAIN not in cell.meanings for cell in cells)


def _settle(
    family: Sequence[str], open_: list[_DateCell], cells: list[_DateCell], context: ProposalContext
) -> tuple[str, list[Remark]]:
    period = context.scope.period
    orders = _possible(family, [cell.meanings for cell in open_], period)
    if len(orders) == 1:
        return orders[0], []
    months = {order: _months(cells, order, period) for order in orders}
    if len(set(months.values())) == 1:
        return orders[0], []
    draft, row, _ = next(c for c in open_ if len({c.meanings.get(order) for order in orders}) > 1)
    written = shorten(draft.view.text(row, draft.found.date_columns[0]))
    covering = [order for order in orders if months[order] >= set(period.months)]
    if len(covering) == 1:
        return covering[0], [
            Notice("date_order", TAKEN.format(date=written, order=NAMES[covering[0]]))
        ]
    listed = Text(*(OR[n].join(NAMES[order][n] for order in orders) for n in (0, 1)))
    text, choices = WHICH.format(date=written, orders=listed), {o: NAMES[o] for o in orders}
    doubt = context.answers.stated(f"order:{family[0]}", text, [draft.date_place(row)], choices)
    return doubt.answer or orders[0], [doubt]


def _possible(family: Sequence[str], cells: list[DateMeanings], period: Period) -> list[str]:
    """List the orders that read the most cells, the usual one first."""
    counts = {order: sum(order in meanings for meanings in cells) for order in family}
    most = max(counts.values())
    orders = [order for order in family if counts[order] == most]
    if most < len(cells):  # they contradict each other
        return orders[:1]
    with_year = [order for order in orders if "y" in order]
    if with_year and with_year != orders:  # Jan-24 is not the 24th, unless Jan-25 comes next
        as_months = _run_on([cell[with_year[0]] for cell in cells])
        orders = [order for order in orders if ("y" in order) == as_months]
    return _without_year_first(orders, cells, period)


def _without_year_first(orders: list[str], cells: list[DateMeanings], period: Period) -> list[str]:
    """A short year comes first only where nothing else makes sense."""

    def inside(order: str) -> int:
        return sum(gregorian(cell[order].year, period) in period.years for cell in cells)

    if len(orders) == 1 or not orders[-1].startswith("y"):
        return orders
    *usual, year_first = orders
    return [year_first] if inside(year_first) > inside(usual[0]) else usual


def _run_on(dates: list[DateParts]) -> bool:
    """Say whether most months are near the one before."""
    months = dict.fromkeys(parts.year * 12 + parts.month for parts in dates)
    steps = [abs(b - a) for a, b in pairwise(months)]
    return len(steps) < 2 or 2 * sum(step <= 6 for step in steps) >= len(steps)


def _months(cells: list[_DateCell], order: str, period: Period) -> frozenset[str]:
    picked = (pick(cell.meanings, [order]) for cell in cells)
    return frozenset(
        f"{year}-{month:02}"
        for written, month in {parts[:2] for parts in picked if parts}
        for year in ([gregorian(written, period)] if written else period.years)
    )


def with_swaps_undone(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Set to English (US), Excel turns 3/1/2024 into 1 March, and leaves 13/1/2024 as text."""
    cells, period = draft.view.column(draft.found.date_columns[0]), context.scope.period
    held = {
        row: meanings[CERTAIN]
        for row, meanings, _ in draft.written
        if isinstance(cells[row], date) and CERTAIN in meanings
    }
    if not held or not all(1 <= parts.day <= 12 for parts in held.values()):
        return draft
    swapped = [DateParts(parts.year, parts.day, parts.month) for parts in held.values()]
    left_as_text = sum(len(one.meanings.keys() & {"dmy", "mdy"}) == 1 for one in draft.written)
    covers_only_so = _covers(swapped, period) and not _covers(list(held.values()), period)
    first = next((row for row, parts in held.items() if parts.day != parts.month), None)
    if first is None or not (covers_only_so or left_as_text > 2):
        return draft
    text = SWAPPED.format(day=held[first].day, month=held[first].month)
    doubt = context.answers.stated("swap", text, [draft.date_place(first)], SWAP_CHOICES)
    return draft.with_date_settings(swapped=doubt.answer != "keep").saying(doubt)


def _covers(dates: list[DateParts], period: Period) -> bool:
    return {f"{gregorian(p.year, period)}-{p.month:02}" for p in dates}.issuperset(period.months)

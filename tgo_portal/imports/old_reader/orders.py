"""Whether the day or the month comes first: settled once for the whole file."""

from collections.abc import Sequence
from itertools import pairwise

from methodologies.engine.faults import Notice
from methodologies.engine.numbers import shorten
from methodologies.engine.period import Period
from methodologies.engine.text import Text

from . import years
from .cells import words
from .rows import DatedRow
from .stamps import CERTAIN, Stamp, Written
from .tables import Table
from .understanding import Understanding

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
    "Cell {place}: the date “{date}” is ambiguous. Is it {orders}?",
    "เซลล์ {place}: วันที่ “{date}” อ่านได้หลายแบบ เป็น {orders}",
)
OR = Text(" or ", " หรือ ")

_FAMILIES = (("dmy", "mdy", "ymd"), ("my", "ym", "dm", "md"))


def settle(
    tables: Sequence[tuple[Table, list[DatedRow]]], period: Period, found: Understanding
) -> list[str] | None:
    """The orders to read the cells in, or None until the user has said."""
    chosen = [CERTAIN]
    for family in _FAMILIES:
        open_ = [
            (t, r) for t, rows in tables for r in rows if not r.written.keys().isdisjoint(family)
        ]
        orders = _possible(family, [row.written for _, row in open_], period)
        months = {
            order: _months(tables, order, period) for order in orders[: 3 * (len(orders) > 1)]
        }
        if len(set(months.values())) < 2:
            chosen += orders[:1]
            continue
        table, row = next((t, r) for t, r in open_ if len({r.written.get(o) for o in orders}) > 1)
        column = table.axis.columns[0]
        date = shorten(words(table.sheet.cell(row.number, column)))
        covering = [order for order in orders if months[order] >= set(period.months)]
        if len(covering) == 1:
            message = TAKEN.format(date=date, order=NAMES[covering[0]])
            found.notices.append(Notice("date_order", message))
            chosen += covering
            continue
        listed = Text(*(OR[n].join(NAMES[order][n] for order in orders) for n in (0, 1)))
        text = WHICH.format(place=table.sheet.place(row.number, column), date=date, orders=listed)
        answer = found.ask(f"order:{family[0]}", text, {order: NAMES[order] for order in orders})
        if answer is None:
            return None
        chosen.append(answer)
    return chosen


def pick(written: Written, orders: Sequence[str]) -> Stamp | None:
    for order in orders:
        if order in written:
            return written[order]
    return None


def _possible(family: Sequence[str], cells: list[Written], period: Period) -> list[str]:
    """The orders that read the most cells, the usual one first."""
    counts = {order: sum(order in written for written in cells) for order in family}
    orders = [order for order in family if counts[order] == max(counts.values()) > 0]
    if counts[family[0]] and max(counts.values()) < len(cells):  # they contradict each other
        return orders[:1]
    with_year = [order for order in orders if "y" in order]
    if with_year and with_year != orders:  # Jan-24 is not the 24th, unless Jan-25 comes next
        as_months = _run_on([cell[with_year[0]] for cell in cells])
        orders = [order for order in orders if ("y" in order) == as_months]

    def inside(order: str) -> int:
        return sum(years.gregorian(cell[order].year, period) in period.years for cell in cells)

    # A short year comes first only where nothing else makes sense.
    if len(orders) > 1 and orders[-1].startswith("y"):
        *usual, year_first = orders
        return [year_first] if inside(year_first) > inside(usual[0]) else usual
    return orders


def _run_on(stamps: list[Stamp]) -> bool:
    """Whether most months are near the one before."""
    months = dict.fromkeys(stamp.year * 12 + stamp.month for stamp in stamps)
    steps = [abs(b - a) for a, b in pairwise(months)]
    return len(steps) < 2 or 2 * sum(step <= 6 for step in steps) >= len(steps)


def _months(
    tables: Sequence[tuple[Table, list[DatedRow]]], order: str, period: Period
) -> frozenset[str]:
    stamps = (pick(row.written, (CERTAIN, order)) for _, rows in tables for row in rows)
    return frozenset(
        f"{year}-{month:02}"
        for written, month in {stamp[:2] for stamp in stamps if stamp}
        for year in ([years.gregorian(written, period)] if written else period.years)
    )

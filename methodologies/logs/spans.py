"""The method for amounts that each cover a span of days: bills and weekly totals."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from methodologies.engine.parameters import Kind
from methodologies.engine.period import Period
from methodologies.engine.text import Text, day_text

from . import messages
from .common import EVEN_SHARING, FROM, TO
from .method import OWN_UNIT, LogColumn, LogMethod, Reach
from .months import Placement, place_on_their_dates, shared_among_days
from .rows import ParsedRow, row_fault

if TYPE_CHECKING:
    from .setup import LogSetup


def _place_without_overlap(setup: "LogSetup", rows: Sequence[ParsedRow], whole: bool) -> Placement:
    placement = place_on_their_dates(setup, rows, whole)
    latest = None  # of the rows so far, the one that ends last
    for row in rows:
        if latest and row.day <= latest.end:
            cause = messages.OVERLAP.format(first=day_text(latest.day), last=day_text(latest.end))
            shared = Period(row.day, min(row.end, latest.end))
            placement.faults.append(row_fault("overlap", cause, row, shared))
        if not latest or row.end > latest.end:
            latest = row
    return placement


_AMOUNT = LogColumn("amount", Text("Amount", "ปริมาณ"), OWN_UNIT)
SPANS = LogMethod(
    key="spans",
    label=Text("Bills shared among their days", "เฉลี่ยรายวันจากใบแจ้งหนี้หรือยอดรวมตามรอบ"),
    sentence=Text(
        "We have bills or totals from one date to another",
        "เรามีใบแจ้งหนี้หรือยอดรวมตามรอบ ที่ไม่ตรงกับเดือนปฏิทิน",
    ),
    description=Text(
        "Each bill or total is shared evenly among its days, both ends included, and a month "
        "takes the share of its own days.",
        "เฉลี่ยปริมาณของแต่ละรอบให้เท่ากันทุกวัน โดยนับรวมวันแรกและวันสุดท้าย แล้วรวมเฉพาะวันที่อยู่ในเดือนนั้น",
    ),
    fits_kind=Kind.SUM,
    unusual_units=("day",),
    columns=(FROM, TO, _AMOUNT),
    formulas=(_AMOUNT,),
    amount_label=Text("Amount for the whole span", "ปริมาณทั้งรอบ"),
    reach=Reach.OVERLAPPING,
    rulings=(EVEN_SHARING,),
    place_rows=_place_without_overlap,
    month_terms=shared_among_days,
)

"""The methods for a herd, a stock card and batches. Each gives the head count and its days."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import TYPE_CHECKING

from methodologies.engine.arithmetic import apply
from methodologies.engine.parameters import Ruling
from methodologies.engine.text import Text
from methodologies.engine.trace import Term

from . import messages
from .common import COMPLETE_UNTIL, DATE, FROM, TO
from .method import OWN_UNIT, LogColumn, LogMethod, Reach
from .months import (
    MonthRows,
    MonthTerms,
    PlacedRow,
    Placement,
    days_not_yet_complete,
    days_term,
    period_of,
    sum_term,
)
from .rows import ParsedRow, row_fault

if TYPE_CHECKING:
    from .setup import LogSetup

LONGEST_HOLD_DAYS = 31

BATCH_MEAN = Ruling(
    "batch_mean",
    Text(
        "A batch counts as the mean of the pigs that came in and those that went out, on each of "
        "its days. The document names the farm's records and is silent on the arithmetic.",
        "จำนวนสุกรของแต่ละรุ่นใช้ค่าเฉลี่ยของจำนวนที่รับเข้าและจำนวนที่จับออก ตลอดทุกวันของรุ่นนั้น "
        "เอกสารให้ใช้บันทึกของฟาร์ม แต่ไม่ได้กำหนดวิธีคำนวณ",
    ),
)
DAY_OF_SALE = Ruling(
    "day_of_sale",
    Text(
        "A batch's day of arrival counts as a day in the pens, and its day of sale does not.",
        "วันที่รับสุกรเข้านับเป็นวันยืนคอก ส่วนวันที่จับออกไม่นับ",
    ),
)


def _count_and_days(month: MonthRows) -> tuple[Term, Term]:
    """Return the mean count over the days with at least one pig, and the number of those days."""
    inside = {position: month.days_inside(position) for position in month.positions}
    pig_days = sum_term(
        apply("*", [month.added([position]), days_term(days)]) for position, days in inside.items()
    )
    changes = sorted({day for days in inside.values() for day in (days.start, days.stop)})
    stretches = []  # over each, the same rows are in the pens
    for start, stop in pairwise(changes):
        if present := [position for position, days in inside.items() if start in days]:
            stretches.append(days_term(range(start, stop), month.added(present)))
    days_in_pens = sum_term(stretches)
    if not stretches:
        return pig_days, days_in_pens
    return apply("/", [pig_days, days_in_pens]), days_in_pens


def _hold_until_next(setup: "LogSetup", rows: Sequence[ParsedRow], whole: bool) -> Placement:
    placed, faults = [], []
    for row, following in zip_longest(rows, rows[1:]):
        start = row.day.toordinal()
        stop = start + LONGEST_HOLD_DAYS
        if following:
            stop = min(stop, following.day.toordinal())
        placed.append(PlacedRow(row, range(start, stop), row.numbers))
    for before, after in pairwise(placed):
        same_moment = (before.row.day, before.row.time) == (after.row.day, after.row.time)
        if same_moment and before.numbers != after.numbers:
            days = period_of(after.days)
            faults.append(row_fault("order_unknown", messages.ORDER_UNKNOWN, after.row, days))
    return Placement(placed, faults)


def _counted_month(setup: "LogSetup", month: MonthRows) -> MonthTerms:
    if uncovered := month.uncovered():
        return MonthTerms(uncovered=uncovered)
    return MonthTerms(_count_and_days(month))


def _place_until_sale(setup: "LogSetup", rows: Sequence[ParsedRow], whole: bool) -> Placement:
    return Placement(
        [PlacedRow(r, range(r.day.toordinal(), r.end.toordinal()), r.numbers) for r in rows], []
    )


def _batches_month(setup: "LogSetup", month: MonthRows) -> MonthTerms:
    if later := days_not_yet_complete(setup, month):
        return MonthTerms(uncovered=later)
    if not month.positions:
        return MonthTerms(_count_and_days(month), filled=True)
    return MonthTerms(_count_and_days(month), rulings=setup.method.rulings)


_IN_THE_PENS = Text("Pigs in the pens", "จำนวนสุกรที่ยืนคอก")
_HEAD = LogColumn("head", Text("Head count", "จำนวนสุกร"), OWN_UNIT)
HEAD_COUNTS = LogMethod(
    key="head_counts",
    label=Text("Stock card", "บัตรคุมจำนวนสุกร"),
    sentence=Text("We count the pigs, and keep a stock card", "เรานับสุกรและลงบัตรคุมจำนวน"),
    description=Text(
        "A count holds until the next, for at most 31 days. A month's days in the pens are those "
        "with at least one pig, and its head count is the mean over those days.",
        "จำนวนที่นับได้ใช้จนถึงการนับครั้งถัดไป แต่ไม่เกิน 31 วัน วันยืนคอกของเดือนคือวันที่มีสุกรอย่างน้อยหนึ่งตัว "
        "และจำนวนสุกรคือค่าเฉลี่ยของวันเหล่านั้น",
    ),
    columns=(DATE, _HEAD),
    formulas=(_HEAD,),
    amount_label=_IN_THE_PENS,
    reach=Reach.NEIGHBOURING,
    place_rows=_hold_until_next,
    month_terms=_counted_month,
)

_HEAD_IN = LogColumn("head_in", Text("Pigs in", "จำนวนรับเข้า"), OWN_UNIT)
_HEAD_OUT = LogColumn(
    "head_out",
    Text("Pigs out", "จำนวนจับออก"),
    OWN_UNIT,
    note=Text(
        "For a batch not yet sold, give its latest count, and that day as its end.",
        "รุ่นที่ยังไม่จับออก ให้ระบุจำนวนที่นับล่าสุด และใช้วันที่นับเป็นวันสิ้นสุด",
    ),
)
BATCHES = LogMethod(
    key="batches",
    label=Text("Batches", "รุ่นการเลี้ยง"),
    sentence=Text(
        "We raise pigs in batches, all in and all out", "เราเลี้ยงเป็นรุ่น เข้าพร้อมกันและออกพร้อมกัน"
    ),
    description=Text(
        "The mean of a batch's two counts is in the pens from its arrival to the day before its "
        "sale, and batches add up. A month's days in the pens are those with at least one pig, "
        "and its head count is the mean over those days.",
        "ใช้ค่าเฉลี่ยของจำนวนรับเข้าและจับออก ตั้งแต่วันรับเข้าถึงวันก่อนจับออก และรวมทุกรุ่นเข้าด้วยกัน "
        "วันยืนคอกของเดือนคือวันที่มีสุกรอย่างน้อยหนึ่งตัว และจำนวนสุกรคือค่าเฉลี่ยของวันเหล่านั้น",
    ),
    columns=(FROM, TO, _HEAD_IN, _HEAD_OUT),
    settings=(COMPLETE_UNTIL,),
    formulas=((_HEAD_IN + _HEAD_OUT) / 2,),
    amount_label=_IN_THE_PENS,
    reach=Reach.OVERLAPPING,
    rulings=(BATCH_MEAN, DAY_OF_SALE),
    place_rows=_place_until_sale,
    month_terms=_batches_month,
)

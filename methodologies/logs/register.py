"""The method for a meter's running total."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from statistics import median
from typing import TYPE_CHECKING

from methodologies.engine.numbers import exact, readable
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from . import messages
from .common import DATE, EVEN_SHARING
from .method import OWN_UNIT, LogColumn, LogMethod, LogSetting, Reach
from .months import PlacedRow, Placement, period_of, shared_among_days
from .rows import ParsedRow, RowFault, row_fault

if TYPE_CHECKING:
    from .setup import LogSetup

READING = LogColumn("reading", Text("Meter reading", "เลขมิเตอร์"), OWN_UNIT)
RESTART = LogColumn(
    "restart",
    Text("New meter's first reading", "เลขเริ่มต้นของมิเตอร์ใหม่"),
    OWN_UNIT,
    required=False,
    unit_of=READING.key,
    note=Text(
        "Only where the meter was replaced. The reading is then the old meter's last.",
        "ระบุเฉพาะเมื่อเปลี่ยนมิเตอร์ โดยเลขมิเตอร์ของรายการนี้คือเลขสุดท้ายของเครื่องเดิม",
    ),
)
PREVIOUS = LogColumn(
    "previous",
    Text("Previous reading", "เลขครั้งก่อน"),
    OWN_UNIT,
    kind="carried",
    unit_of=READING.key,
    carried_from=(RESTART.key, READING.key),
)
TURN = LogColumn(
    "turn", Text("Roll-over", "ค่าวนรอบ"), OWN_UNIT, kind="carried", unit_of=READING.key
)
MULTIPLIER = LogSetting(
    "multiplier",
    Text("Multiplier", "ตัวคูณมิเตอร์"),
    "number",
    default="1",
    note=Text(
        "What one step of the dial stands for, as printed on the meter or the bill.",
        "ค่าที่ใช้คูณผลต่างของเลขมิเตอร์ ตามที่ระบุบนมิเตอร์หรือใบแจ้งหนี้",
    ),
)
ROLLS_OVER_AT = LogSetting(
    "rolls_over_at",
    Text("The dial rolls over at", "หน้าปัดวนรอบที่"),
    "number",
    note=Text(
        "100,000 for a dial that goes from 99,999 back to 0.",
        "เช่น 100,000 สำหรับหน้าปัดที่วนจาก 99,999 กลับเป็น 0",
    ),
)
_TIMES_THE_MEDIAN = 3  # a roll-over that means a steeper rise than this is a slip


def _chain(setup: "LogSetup", rows: Sequence[ParsedRow], whole: bool) -> Placement:
    """Give each row the rise since the row before, and the days that the rise is shared among."""
    setting = setup.settings.get(ROLLS_OVER_AT.key)
    turn = setting if isinstance(setting, Decimal) else None
    ordered = list(_in_dial_order(rows, turn))
    placed = [PlacedRow(row, range(0), row.numbers) for row in ordered[:1]]
    placed += [_rise(before, row, turn, ordered[0]) for before, row in pairwise(ordered)]
    faults = [*_unordered_restarts(placed), *_beyond_the_dial(placed, turn)]
    falls = [each for each in placed[1:] if each.numbers[READING.key] < each.numbers[PREVIOUS.key]]
    usual = _median_daily_rise(placed) if whole and falls and turn else None
    for fall in falls:
        if cause := _why_no_roll_over(fall, turn, usual):
            faults.append(row_fault("register_falls", cause, fall.row, period_of(fall.days)))
    return Placement(placed, faults)


def _in_dial_order(rows: Sequence[ParsedRow], turn: Decimal | None) -> Iterator[ParsedRow]:
    """Rows of one date and time come by rising reading; across a roll-over the high ones lead."""
    for _moment, group in groupby(rows, lambda row: (row.day, row.time)):
        tied = list(group)
        for n in range(1, len(tied)):
            if turn and tied[n].numbers[READING.key] - tied[n - 1].numbers[READING.key] > turn / 2:
                tied = tied[n:] + tied[:n]
                break
        yield from tied


def _rise(before: ParsedRow, row: ParsedRow, turn: Decimal | None, first: ParsedRow) -> PlacedRow:
    previous = before.numbers.get(RESTART.key, before.numbers[READING.key])
    numbers = {**row.numbers, PREVIOUS.key: previous}
    if turn and row.numbers[READING.key] < previous:
        numbers[TURN.key] = turn
    if row.day == first.day:  # the log began during this day, so it does not cover it
        return PlacedRow(row, range(0), numbers)
    last = row.day.toordinal()
    return PlacedRow(row, range(min(before.day.toordinal() + 1, last), last + 1), numbers)


def _unordered_restarts(placed: Sequence[PlacedRow]) -> Iterator[RowFault]:
    """Without times, nothing says whether a reading was the old meter's or the new one's."""
    for n, (before, after) in enumerate(pairwise(placed)):
        replaced = RESTART.key in before.row.numbers or RESTART.key in after.row.numbers
        if replaced and (before.row.day, before.row.time) == (after.row.day, after.row.time):
            yield _fault_in_reading("order_unknown", messages.ORDER_UNKNOWN, placed, n + 1)


def _beyond_the_dial(placed: Sequence[PlacedRow], turn: Decimal | None) -> Iterator[RowFault]:
    for n, each in enumerate(placed if turn else ()):
        highest = max(each.row.numbers.values())
        if turn and highest >= turn:
            cause = messages.BEYOND_THE_DIAL.format(value=exact(highest), turn=exact(turn))
            yield _fault_in_reading("too_high", cause, placed, n)


def _fault_in_reading(code: str, cause: Text, placed: Sequence[PlacedRow], n: int) -> RowFault:
    """A wrong reading spoils the rise to it and the rise from it."""
    spoilt = [each.days for each in placed[n : n + 2] if each.days]
    days = range(spoilt[0].start, spoilt[-1].stop) if spoilt else range(0)
    return row_fault(code, cause, placed[n].row, period_of(days))


def _why_no_roll_over(fall: PlacedRow, turn: Decimal | None, usual: Decimal | None) -> Text | None:
    reading, previous = fall.numbers[READING.key], fall.numbers[PREVIOUS.key]
    figures = {"reading": exact(reading), "previous": exact(previous)}
    if turn is None:
        return messages.FALLS.format(**figures)
    rise = reading + turn - previous
    if rise > turn / 2:
        return messages.OVER_HALF_A_TURN.format(**figures)
    daily = rise / max(len(fall.days), 1)
    if usual is not None and daily > _TIMES_THE_MEDIAN * usual:
        return messages.OVER_USUAL_RISE.format(
            rise=readable(daily), median=readable(usual), **figures
        )
    return None


def _median_daily_rise(placed: Sequence[PlacedRow]) -> Decimal | None:
    """Over the days on which the meter was read, leaving out those with a roll-over."""
    daily = []
    for _day, group in groupby((each for each in placed if each.days), lambda each: each.row.day):
        of_day = list(group)
        rises = [each.numbers[READING.key] - each.numbers[PREVIOUS.key] for each in of_day]
        if min(rises) >= 0:
            daily.append(sum(rises, Decimal(0)) / len(of_day[0].days))
    return median(daily) if daily else None


REGISTER = LogMethod(
    key="register",
    label=Text("Meter readings", "ผลต่างของเลขมิเตอร์"),
    sentence=Text("We read the meter's dial", "เราจดเลขมิเตอร์"),
    description=Text(
        "The meter's running total is read. The rise from one reading to the next, times the "
        "multiplier, is shared evenly among the days after the first, up to and including the "
        "second.",
        "จดเลขสะสมของมิเตอร์ นำผลต่างของเลขสองครั้งติดกันคูณด้วยตัวคูณ แล้วเฉลี่ยให้เท่ากันทุกวัน "
        "ตั้งแต่วันถัดจากการจดครั้งก่อนจนถึงวันที่จดครั้งนี้",
    ),
    fits_kind=Kind.SUM,
    unusual_units=("t", "kg", "day", "trip"),
    columns=(DATE, READING, RESTART),
    settings=(MULTIPLIER, ROLLS_OVER_AT),
    formulas=((READING - PREVIOUS) * MULTIPLIER, (READING + TURN - PREVIOUS) * MULTIPLIER),
    amount_label=Text("Amount since the previous reading", "ปริมาณนับจากการจดครั้งก่อน"),
    reach=Reach.NEIGHBOURING,
    rulings=(EVEN_SHARING,),
    place_rows=_chain,
    month_terms=shared_among_days,
)

"""What an activity sent to, or kept from, a landfill before a period began."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import ClassVar, NamedTuple

from methodologies.engine.cells import Cell, SeriesKey, Slot
from methodologies.engine.numbers import exact, plain, readable
from methodologies.engine.period import Period
from methodologies.engine.text import Text, same
from tgo_portal.monitoring.models import OPEN
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import Setup

from .fixed_values import CaseValue

# These go into cases, which hold both languages, so they are Texts as the engine's are.
_PARTS = Text(
    "{readings} t from earlier periods' readings, and an opening balance of {opening} t. {note}",
    "{readings} ตันจากค่าตรวจวัดของช่วงติดตามผลก่อนหน้า และยอดยกมา {opening} ตัน {note}",
)
_ADJUSTED = Text(
    "{parts} Meter errors applied in those periods add {tonnes} t.",
    "{parts} รวมการปรับค่าความคลาดเคลื่อนของเครื่องมือวัดในช่วงเหล่านั้น {tonnes} ตัน",
)
_FORECAST = Text(
    "{parts} The forecast for the activity's days before its move adds {tonnes} t.",
    "{parts} รวมปริมาณที่คาดการณ์ของกิจกรรมในช่วงก่อนย้าย {tonnes} ตัน",
)


@dataclass(frozen=True)
class EarlierReading:
    COLUMNS: ClassVar = ("parameter", "item", "slot", "value", "period__end", "period__status")

    parameter: str
    item: str
    slot: str
    value: Decimal
    period_end: date
    period_status: str
    adjusts: bool = False  # it is the change that a meter's error made to a reading
    is_forecast: bool = False

    def ended_before(self, day: date, activity: Activity) -> bool:
        """Whether the days that it is for, which are this activity's, all came before that one."""
        return min(self.period_end, activity.last_day or date.max) < day


class EarlierTonnage(NamedTuple):
    cell: Cell  # of the history that it adds to
    reading: EarlierReading


@dataclass
class _Balance:
    readings: Decimal = Decimal(0)
    adjustment: Decimal = Decimal(0)
    forecast: Decimal = Decimal(0)
    opening: Decimal = Decimal(0)
    note: str = ""


def history_values(
    setup: Setup, period: Period, earlier: Iterable[EarlierTonnage]
) -> Iterator[CaseValue]:
    """Yield each earlier year's tonnage: its readings plus any opening balance."""
    balances: dict[Cell, _Balance] = defaultdict(_Balance)
    names = {history.name for history in setup.history_parameters.values()}
    for cell, reading in earlier:
        if cell.parameter not in names:
            continue
        if reading.adjusts:
            balances[cell].adjustment += reading.value
        elif reading.is_forecast:
            balances[cell].forecast += reading.value
        else:
            balances[cell].readings += reading.value
    for value in setup.values:
        if value.parameter in names and value.cell.slot.first_day < period.start:
            balance = balances[value.cell]
            balance.opening, balance.note = Decimal(value.value), value.note
    for cell, balance in sorted(balances.items()):
        source = _PARTS.format(
            readings=exact(balance.readings),
            opening=exact(balance.opening),
            note=same(balance.note),
        )
        if balance.adjustment:
            source = _ADJUSTED.format(parts=source, tonnes=readable(balance.adjustment))
        if balance.forecast:
            source = _FORECAST.format(parts=source, tonnes=readable(balance.forecast))
        tonnes = balance.readings + balance.adjustment + balance.forecast + balance.opening
        yield cell.as_value() | {
            "value": plain(tonnes),
            "origin": "history",
            "source": source._asdict(),
        }


def earlier_tonnages(setup: Setup, earlier: Iterable[EarlierReading]) -> Iterator[EarlierTonnage]:
    """Yield each earlier reading that goes on decaying, by the set-up that it was entered under."""
    history_parameters = setup.history_parameters
    for reading in earlier:
        history = history_parameters.get(reading.parameter)
        if history is None:
            continue
        is_declared = SeriesKey(reading.parameter, reading.item) in setup.declared_series
        # What was submitted stays history even if its source has since been removed.
        if is_declared or reading.period_status not in OPEN:
            item = reading.item if history.per else ""
            yield EarlierTonnage(Cell(history.name, item, Slot(reading.slot).whole_year), reading)

"""What an activity sent to, or kept from, a landfill before a period began."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import ClassVar

from methodologies.engine.cells import Cell, SeriesKey, Slot
from methodologies.engine.numbers import exact, plain, readable
from methodologies.engine.period import Period
from methodologies.engine.text import Text, same
from tgo_portal.monitoring.models import OPEN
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


@dataclass
class _Balance:
    readings: Decimal = Decimal(0)
    adjustment: Decimal = Decimal(0)
    opening: Decimal = Decimal(0)
    note: str = ""


def history_values(
    setup: Setup, period: Period, earlier: Iterable[EarlierReading]
) -> Iterator[CaseValue]:
    """Yield each earlier year's tonnage: its readings plus any opening balance."""
    balances: dict[Cell, _Balance] = defaultdict(_Balance)
    for cell, reading in _earlier_tonnages(setup, period, earlier):
        if reading.adjusts:
            balances[cell].adjustment += reading.value
        else:
            balances[cell].readings += reading.value
    names = {history.name for history in setup.history_parameters.values()}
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
        yield cell.as_value() | {
            "value": plain(balance.readings + balance.adjustment + balance.opening),
            "origin": "history",
            "source": source._asdict(),
        }


def _earlier_tonnages(
    setup: Setup, period: Period, earlier: Iterable[EarlierReading]
) -> Iterator[tuple[Cell, EarlierReading]]:
    """Yield each earlier reading that counts, with the history cell that it adds to."""
    history_parameters = setup.history_parameters
    for reading in earlier:
        history = history_parameters.get(reading.parameter)
        if history is None or reading.period_end >= period.start:
            continue
        is_declared = SeriesKey(reading.parameter, reading.item) in setup.declared_series
        # What was submitted stays history even if its source has since been removed.
        if is_declared or reading.period_status not in OPEN:
            item = reading.item if history.per else ""
            yield Cell(history.name, item, Slot(reading.slot).whole_year), reading

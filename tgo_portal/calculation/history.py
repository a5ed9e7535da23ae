"""What an activity sent to, or kept from, a landfill before a period began."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import ClassVar

from methodologies.engine.numbers import exact, plain
from methodologies.engine.period import Period
from methodologies.engine.text import Text, same
from tgo_portal.monitoring.models import OPEN
from tgo_portal.projects.setup import Setup

from .fixed_values import Row

# These go into cases, which hold both languages, so they are Texts as the engine's are.
_PARTS = Text(
    "{readings} t from earlier periods' readings, and an opening balance of {opening} t. {note}",
    "{readings} ตันจากค่าตรวจวัดของช่วงติดตามผลก่อนหน้า และยอดยกมา {opening} ตัน {note}",
)


@dataclass(frozen=True)
class Earlier:
    COLUMNS: ClassVar = ("parameter", "item", "slot", "value", "period__end", "period__status")

    parameter: str
    item: str
    slot: str
    value: Decimal
    period_end: date
    period_status: str


@dataclass
class _Balance:
    readings: Decimal = Decimal(0)
    opening: Decimal = Decimal(0)
    note: str = ""


def history_values(setup: Setup, period: Period, earlier: Iterable[Earlier]) -> Iterator[Row]:
    carried = setup.carried_forward
    declared = {(series.parameter.name, series.item) for series in setup.requirements.readings}
    balances: dict[tuple[str, str, int], _Balance] = defaultdict(_Balance)
    for reading in earlier:
        # What was submitted stays history even if its source has since been removed.
        counts = (reading.parameter, reading.item) in declared or reading.period_status not in OPEN
        if counts and reading.parameter in carried and reading.period_end < period.start:
            history = carried[reading.parameter]
            place = (history.name, reading.item if history.per else "", int(reading.slot[:4]))
            balances[place].readings += reading.value
    names = {history.name for history in carried.values()}
    for value in setup.values:
        if value.parameter in names and date(int(value.slot), 1, 1) < period.start:
            balance = balances[value.parameter, value.item, int(value.slot)]
            balance.opening, balance.note = Decimal(value.value), value.note
    for (name, item, year), balance in sorted(balances.items()):
        source = _PARTS.format(
            readings=exact(balance.readings),
            opening=exact(balance.opening),
            note=same(balance.note),
        )
        row = {"parameter": name, "year": year, "value": plain(balance.readings + balance.opening)}
        row |= {"origin": "history", "source": source._asdict()}
        yield row | {"item": item} if item else row

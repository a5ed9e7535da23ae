"""Where a value stands: its series (a parameter and an item) and its slot (a month or a year)."""

import calendar
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from itertools import groupby
from typing import Any, NamedTuple, Self

_SEPARATOR = "|"


class Slot(str):
    """A month (`2024-03`), a year (`2024`), the period's `total`, or empty for all years.

    It is text, so it sorts in time order and is stored as it is written.
    """

    __slots__ = ()

    @classmethod
    def of_month(cls, day: date) -> Self:
        return cls(f"{day.year}-{day.month:02}")

    @classmethod
    def of_year(cls, year: int) -> Self:
        return cls(year)

    @property
    def is_month(self) -> bool:
        return len(self) == 7 and self[4] == "-"

    @property
    def is_year(self) -> bool:
        return len(self) == 4 and self.isdecimal()

    @property
    def year(self) -> int:
        return int(self[:4])

    @property
    def month(self) -> int:
        return int(self[5:])

    @property
    def whole_year(self) -> "Slot":
        """The year that a month lies in. Any other slot is returned as it is."""
        return Slot(self[:4]) if self.is_month else self

    @property
    def first_day(self) -> date:
        return date(self.year, self.month if self.is_month else 1, 1)

    @property
    def last_day(self) -> date:
        month = self.month if self.is_month else 12
        return date(self.year, month, calendar.monthrange(self.year, month)[1])

    @property
    def ordinal(self) -> int:
        """A number that goes up by one from each month to the next, or from each year."""
        return self.year * 12 + self.month if self.is_month else self.year

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type, handler: Any) -> Any:
        """Let pydantic store a slot as text, and load it as a slot."""
        from pydantic_core import core_schema  # noqa: PLC0415 (the engine itself never needs it)

        return core_schema.no_info_after_validator_function(cls, handler(str))


ALL_YEARS = Slot("")
TOTAL = Slot("total")


def consecutive_runs(slots: Iterable[Slot]) -> Iterator[list[Slot]]:
    """Group months, or years, into sorted runs that have no gap."""
    in_order = enumerate(sorted(set(filter(None, slots))))
    for _offset, run in groupby(in_order, lambda pair: pair[1].ordinal - pair[0]):
        yield [slot for _position, slot in run]


class SeriesKey(NamedTuple):
    """The names that identify a series: `FC_PJ` and `diesel`."""

    parameter: str
    item: str = ""

    def cell(self, slot: str = ALL_YEARS) -> "Cell":
        return Cell(self.parameter, self.item, slot)


class _CellFields(NamedTuple):
    parameter: str
    item: str = ""
    slot: Slot = ALL_YEARS


class Cell(_CellFields):
    """One series in one slot. With no slot it stands for a fixed value or the whole series."""

    __slots__ = ()

    def __new__(cls, parameter: str, item: str = "", slot: str = ALL_YEARS) -> Self:
        return tuple.__new__(cls, (parameter, item, slot if type(slot) is Slot else Slot(slot)))

    @classmethod
    def of_value(cls, value: Mapping[str, Any]) -> Self:
        """Return the cell that one of a case's `values` is for."""
        slot = value.get("month") or value.get("year") or ALL_YEARS
        return cls(value["parameter"], value.get("item", ""), slot)

    @classmethod
    def from_key(cls, key: str) -> Self:
        """Read a `key`. The item is the user's own word, so it may hold the separator."""
        parameter, _, rest = key.partition(_SEPARATOR)
        item, _, slot = rest.rpartition(_SEPARATOR)
        return cls(parameter, item, slot)

    @property
    def key(self) -> str:
        """The cell as addresses and forms name it: `EG_PJ||2024-03`."""
        return _SEPARATOR.join(self)

    @property
    def series(self) -> SeriesKey:
        return SeriesKey(self.parameter, self.item)

    def as_value(self) -> dict[str, Any]:
        """Return the keys that place one of a case's `values` in this cell."""
        keys: dict[str, Any] = {"parameter": self.parameter}
        if self.slot.is_month:
            keys["month"] = self.slot
        elif self.slot:
            keys["year"] = self.slot.year
        if self.item:
            keys["item"] = self.item
        return keys

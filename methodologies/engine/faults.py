"""What stops a calculation (a fault) and what only qualifies it (a notice)."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from .cells import Cell, Slot
from .text import Text


class Fault(NamedTuple):
    code: str
    message: Text
    parameter: str = ""
    item: str = ""
    slot: str = ""  # a month (2024-03), a year (2024), or empty

    @property
    def cell(self) -> Cell:
        return Cell(self.parameter, self.item, self.slot)


class Notice(NamedTuple):
    code: str
    message: Text
    parameter: str = ""
    item: str = ""


class Stake(NamedTuple):
    """A notice that needs an explanation, with the tonnes of ER that ride on it."""

    notice: Notice
    tonnes: Decimal | None  # None where they cannot be estimated
    slots: tuple[Slot, ...] = ()  # the months or years that it is about


class Invalid(ValueError):
    """One value cannot be accepted. Whoever catches this knows where the value stood."""

    def __init__(self, code: str, message: Text) -> None:
        super().__init__(message.en)
        self.code = code
        self.message = message


class Refused(ValueError):
    """The case cannot be calculated; `faults` holds every reason."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__("\n".join(self.lines()))

    def lines(self, language: str = "en") -> list[str]:
        """Write one line for each cause, naming the parameter, the item and the months."""
        lines = []
        for fault, where in by_cause(self.faults).items():
            place = f"{series_name(fault.parameter, fault.item)} {', '.join(filter(None, where))}"
            lines.append(": ".join(filter(None, [place.strip(), fault.message(language)])))
        return lines


def by_cause(faults: Iterable[Fault]) -> dict[Fault, list[Slot]]:
    """Group faults that differ only in their slot, and list the slots of each."""
    slots: dict[Fault, list[Slot]] = {}
    for fault in faults:
        slots.setdefault(fault._replace(slot=""), []).append(fault.cell.slot)
    return slots


def series_name(parameter: str, item: str | None) -> str:
    return f"{parameter}[{item}]" if item else parameter

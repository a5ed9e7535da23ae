"""What proposing and applying a layout give. All of it is frozen, and can be pickled."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Fault, Notice
from methodologies.engine.text import Text

from .cells.addresses import Place
from .layout import Layout, LayoutQuestion

AT = Text("Cell {place}: {message}", "เซลล์ {place}: {message}")


class SheetReading(NamedTuple):
    parameter: str
    item: str
    slot: str  # a month (2024-03), or a year for an amount
    value: Decimal
    unit: str  # as the file has it; empty for the parameter's own
    sheet: str
    cell: str  # B7; B7+C7 for parts; B7:B37 for a log's month
    row_count: int = 0  # how many of a log's rows it was made from


class SheetLog(NamedTuple):
    parameter: str
    item: str
    method: str
    settings: Mapping[str, str | bool]
    units: Mapping[str, str]
    rows: tuple[dict[str, str], ...]  # as a case has them; `ref` only from a column of references
    places: tuple[Place, ...]  # the cell of each row's figure

    @property
    def key(self) -> SeriesKey:
        return SeriesKey(self.parameter, self.item)

    @property
    def is_daily_amounts(self) -> bool:
        """Whether it is no more than one plain amount for each of its days."""
        if self.method != "entries" or self.settings:
            return False
        days = {row["date"] for row in self.rows}
        is_bare = set(map(len, self.rows)) == {2} and "amount" in self.rows[0]
        return is_bare and len(days) == len(self.rows) and "T" not in "".join(days)

    def to_json(self) -> dict[str, Any]:
        """Return the log as a case's `logs` has it."""
        log = {"method": self.method, "parameter": self.parameter, "item": self.item}
        optional = {"settings": dict(self.settings), "units": dict(self.units)}
        given = {key: value for key, value in (log | optional).items() if value}
        return given | {"rows": list(self.rows)}


class CellFault(NamedTuple):
    """Something that must be fixed in the file or the layout."""

    code: str
    message: Text
    place: Place | None = None
    parameter: str = ""
    item: str = ""
    slot: str = ""

    def as_fault(self) -> Fault:
        """Return the engine's kind of fault, with the cell in its message."""
        message = AT.format(place=self.place, message=self.message) if self.place else self.message
        return Fault(self.code, message, self.parameter, self.item, self.slot)


@dataclass(frozen=True)
class ParseResult:
    readings: tuple[SheetReading, ...] = ()  # the monthly figures inside the period
    logs: tuple[SheetLog, ...] = ()
    faults: tuple[CellFault, ...] = ()
    outside: tuple[tuple[SeriesKey, tuple[str, ...]], ...] = ()  # months that were passed over
    notices: tuple[Notice, ...] = ()  # the engine's, about a log's months


class Doubt(NamedTuple):
    """A question for the user. Until it is answered, a suspected one is read as typed."""

    key: str
    text: Text
    places: tuple[Place, ...]  # the cells that it concerns; the first is the one to name
    choices: Mapping[str, Text]
    stated: bool = True  # the file says it; otherwise it is only suspected
    answer: str | None = None
    code: str = "ambiguous"  # of the refusal, on the command line

    @property
    def message(self) -> Text:
        """Return the text with its cell."""
        return AT.format(place=self.places[0], message=self.text) if self.places else self.text

    def as_question(self, language: str = "en") -> LayoutQuestion:
        choices = {key: text(language) for key, text in self.choices.items()}
        text = self.message(language)[:2000]
        return LayoutQuestion(key=self.key, text=text, choices=choices, answer=self.answer)


@dataclass(frozen=True)
class Proposal:
    layout: Layout
    doubts: tuple[Doubt, ...]  # answered ones too
    result: ParseResult  # of applying the layout
    notices: tuple[Notice, ...] = ()  # what was assumed, such as a year
    fits: bool = False  # a saved layout was given, and holds for every table

    @property
    def open_doubts(self) -> list[Doubt]:
        return [doubt for doubt in self.doubts if doubt.answer is None]

"""The trace: plain data that explains every figure without the definition that made it.

Pages, the PDF and the workbook are all drawn from this, and a submission stores it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from .cells import Cell, Slot
from .text import NO_TEXT, Text

# None is "unknown", which only a provisional result or a branch not taken can hold.
Value: TypeAlias = Decimal | bool | str | None


class Term(NamedTuple):
    """An equation with its numbers in.

    | op | text | args |
    |---|---|---|
    | number | as printed | |
    | step | the step's key | |
    | flag | | (a condition that options and sources have settled) |
    | age | | (y − x in a sum over earlier years) |
    | unknown | | (no value: something is missing) |
    | + - * / ^ neg group exp max round floor | | operands |
    | > >= < <= and or not | | operands |
    | sum, mean | index letter | one per item, month or year |
    | if | | condition, then, otherwise: both are kept, so that a workbook can switch |
    | where | | condition, value: a member of a mean that counts only where the condition holds |
    """

    op: str
    value: Value
    args: tuple["Term", ...] = ()
    text: str = ""

    def keys(self, *, taken_only: bool = True) -> Iterator[str]:
        """Yield the keys of the steps that this term cites, in reading order."""
        if self.op == "step":
            yield self.text
        args = self.args
        if taken_only and self.op == "if" and args[0].value is not None:
            args = (args[0], args[1] if args[0].value else args[2])
        for arg in args:
            yield from arg.keys(taken_only=taken_only)


class Origin(StrEnum):
    # Worked out, so the step has a term.
    EQUATION = "equation"
    TOTAL = "total"
    MEAN = "mean"
    FALLBACK = "fallback"
    NOT_NEEDED = "not_needed"
    ADJUSTED = "adjusted"  # a month of a series to which a meter's error is applied
    WHOLE_YEAR = "whole_year"  # a forecast quantity for one calendar year, with its growth
    SHARE = "share"  # the part of that which falls on a year's or a month's days in the period
    # Given by the case.
    READING = "reading"
    PROJECT = "project"
    LIBRARY = "library"
    HISTORY = "history"
    METER = "meter"
    # Supplied by the engine.
    DEFAULT = "default"
    CALENDAR = "calendar"
    ABSENT = "absent"
    MISSING = "missing"


class FromLog(NamedTuple):
    """How a monthly reading came from the rows of a log. `log_trace` describes its term."""

    log: int  # its position in the result's logs
    term: Term
    runs: tuple[tuple[int, int], ...]  # the start and stop of each run of rows that it counts
    rulings: tuple[str, ...]  # the keys of those that touch it

    @property
    def row_count(self) -> int:
        return sum(stop - start for start, stop in self.runs)

    def counts(self, position: int) -> bool:
        return any(start <= position < stop for start, stop in self.runs)

    @property
    def positions(self) -> list[int]:
        return [position for start, stop in self.runs for position in range(start, stop)]


class Estimate(NamedTuple):
    """How a month's reading was estimated for the days on which it was not measured."""

    method: str
    label: Text  # of the method
    days: int
    note: str
    small_users: bool  # the end users are confirmed to be households, communities or SMEs


@dataclass(slots=True)
class Step:
    """One figure in the trace. `name` is the key of its Quantity."""

    key: str
    name: str
    item: str
    slot: Slot
    origin: Origin
    value: Value
    unit: str
    term: Term | None = None
    conditions: tuple[Text, ...] = ()  # the options and absent sources that shaped it
    source: Text = NO_TEXT
    reason: str = ""
    entered: str = ""  # as given, where that was in another unit
    ref: str = ""  # the case's own handle on the value
    default: Decimal | None = None  # the document's default, where this overrides it
    unconfirmed: bool = False
    used: bool = False  # False when only a branch not taken cites it
    from_log: FromLog | None = None  # for a reading that a log gave
    estimate: Estimate | None = None  # for a reading that is wholly or partly estimated

    @property
    def cell(self) -> Cell:
        return Cell(self.name, self.item, self.slot)


@dataclass(frozen=True, slots=True)
class Quantity:
    """What the definition says about a parameter or an equation."""

    name: str
    symbol: str
    label: Text
    unit: str
    kind: str  # "equation", "calendar", or a parameter's kind
    clause: str = ""
    data_source: Text = NO_TEXT
    method: Text = NO_TEXT
    words: Mapping[str, Text] = field(default_factory=dict)  # labels of known items and choices

    def word(self, key: str) -> Text:
        return self.words.get(key) or Text(key, key)


def step_key(name: str, slot: str | int, item: str | None = None) -> str:
    """The key of a figure that was worked out: `ER@2024`, `VS[sow]@2024`, `BE@total`."""
    return f"{name}@{slot}" if item is None else f"{name}[{item}]@{slot}"


def input_key(name: str, item: str, slot: str) -> str:
    """The key of a value that was given, defaulted or is missing: `EG_PJ[]=2024-03`."""
    return f"{name}[{item}]={slot}"

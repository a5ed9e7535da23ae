"""What came of reading a file: its readings, and an account of how they were arrived at."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.faults import Fault, Invalid, Notice
from methodologies.engine.text import NO_TEXT, Text

from .scope import Key, Target

MOST_FAULTS = 50

AT = Text("Cell {place}: {message}", "เซลล์ {place}: {message}")
MORE_FAULTS = Text(
    "There are more faults; only the first {count} are listed.",
    "ยังมีข้อผิดพลาดอื่นอีก แสดงเพียง {count} รายการแรก",
)


class Reading(NamedTuple):
    parameter: str
    item: str
    slot: str  # a month (2024-03), or a year for an amount
    value: Decimal
    unit: str  # as the file has it; empty for the parameter's own
    sheet: str
    cell: str  # B7, or B7:B37 for daily rows
    days: int = 0  # how many daily rows it was made from


class Column(NamedTuple):
    """A header with figures under it. Those that are left out have no target."""

    key: str
    header: str
    place: str
    target: Target | None
    reason: Text = NO_TEXT  # why it has none
    unclear: bool = False  # the user must say what it is
    by_hand: bool = False


class Question(NamedTuple):
    key: str
    text: Text
    choices: Mapping[str, Text]
    answer: str | None


class Skipped(NamedTuple):
    """A row, a column or a sheet that holds no readings."""

    place: str
    label: str
    reason: Text


class Layout(NamedTuple):
    sheet: str
    shape: Text
    first: str  # the first and last months as written
    last: str
    months: tuple[str, ...]


@dataclass
class Understanding:
    answers: Mapping[str, str] = field(default_factory=dict)
    readings: list[Reading] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    columns: dict[str, Column] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)
    # The months that the file has figures for and the period does not cover.
    outside: dict[Key, set[str]] = field(default_factory=lambda: defaultdict(set))
    questions: dict[str, Question] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    @property
    def obstacles(self) -> list[Fault]:
        """Everything that must be settled before the readings can be trusted."""
        unclear = [
            Fault("unclear_header", AT.format(place=column.place, message=column.reason))
            for column in self.columns.values()
            if column.unclear
        ]
        asked = [Fault("ambiguous", q.text) for q in self.questions.values() if q.answer is None]
        return [*self.faults, *unclear[:MOST_FAULTS], *asked[:MOST_FAULTS]]

    def ask(self, key: str, text: Text, choices: Mapping[str, Text]) -> str | None:
        """The user's answer, if there is one yet."""
        answer = self.answers.get(key)
        question = Question(key, text, choices, answer if answer in choices else None)
        return self.questions.setdefault(key, question).answer

    def refuse(
        self, problem: Invalid, place: str = "", key: Key = ("", ""), slot: str = ""
    ) -> None:
        if len(self.faults) < MOST_FAULTS:
            message = AT.format(place=place, message=problem.message) if place else problem.message
            self.faults.append(Fault(problem.code, message, *key, slot))
        elif len(self.faults) == MOST_FAULTS:
            self.faults.append(Fault("more_faults", MORE_FAULTS.format(count=MOST_FAULTS)))

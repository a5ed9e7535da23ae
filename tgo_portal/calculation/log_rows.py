"""The rows of a traced log, as pages and documents name and show them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.log_trace import TracedColumn, TracedLog, TracedSetting
from methodologies.engine.numbers import brief
from methodologies.engine.trace import Step, Term
from tgo_portal.core import formats
from tgo_portal.core.formats import say


class RowNumber(NamedTuple):
    """One of a row's numbers, in words. The value is empty if the row has none in that column."""

    label: str
    value: str
    unit: str


def row_key(parameter: str, item: str, row_id: str) -> str:
    """Return the key of a row, which addresses use as they do a step's: `W[]#17`."""
    return f"{parameter}[{item}]#{row_id}"


@dataclass(frozen=True, eq=False)
class TracedRow:
    log: TracedLog
    position: int

    @cached_property
    def cells(self) -> dict[str, str]:
        return self.log.cells(self.position)

    @property
    def id(self) -> str:
        return self.log.row_ids[self.position]

    @property
    def key(self) -> str:
        return row_key(self.log.parameter, self.log.item, self.id)

    @property
    def ref(self) -> str:
        return self.cells.get("ref", "")

    @property
    def note(self) -> str:
        return self.cells.get("note", "")

    @property
    def dates(self) -> list[str]:
        """Its date, or its first and last day, as the case writes them."""
        return [self.cells[column.key] for column in self.log.columns if column.kind == "date"]

    @property
    def day(self) -> date:
        return date.fromisoformat(self.dates[0].partition("T")[0])

    @property
    def when(self) -> str:
        return " – ".join(map(_moment, self.dates))

    @property
    def name(self) -> str:
        words = _("Row of %(when)s") % {"when": self.when}
        return f"{words} ({self.ref})" if self.ref else words

    @property
    def numbers(self) -> list[RowNumber]:
        """One for each of the log's `number_columns`."""
        return [self._number(column) for column in number_columns(self.log)]

    @property
    def carried_numbers(self) -> list[RowNumber]:
        """What the method adds to the row, such as the reading that a register rose from."""
        return [self._number(column) for column in self.log.columns if column.kind == "carried"]

    @property
    def in_words(self) -> str:
        """Its numbers on one line: “Gross weight 6,200 kg, Tare 4,000 kg”."""
        return ", ".join(" ".join(number).strip() for number in self.numbers if number.value)

    @property
    def in_full(self) -> str:
        """All that was entered for it, on one line."""
        return " · ".join(filter(None, [self.when, self.ref, self.in_words, self.note]))

    @cached_property
    def term(self) -> Term | None:
        return self.log.row_term(self.position)

    @property
    def amount(self) -> str:
        """What the method's formula gives for it. A register's opening reading has nothing."""
        value = self.term.value if self.term else None
        return brief(value).replace("-", "−") if isinstance(value, Decimal) else ""

    @property
    def content(self) -> tuple[tuple[str, str, str], ...]:
        """All that was entered for it, with the units, for comparing it with another version."""
        return tuple(
            (column.key, _comparable(column, self.cells[column.key]), column.unit)
            for column in self.log.columns
            if column.kind != "carried" and column.key in self.cells
        )

    def _number(self, column: TracedColumn) -> RowNumber:
        cell = self.cells.get(column.key)
        value = formats.exact(Decimal(cell)) if cell else ""
        return RowNumber(say(column.label), value, formats.unit(column.unit))


def number_columns(log: TracedLog) -> list[TracedColumn]:
    """Return the columns that hold a row's own numbers."""
    return [column for column in log.columns if column.kind == "number"]


def is_worked_out(log: TracedLog) -> bool:
    """Whether any row counts as something other than the one number that it holds."""
    return any(formula.op != "column" for formula in log.formulas)


def find_row(result: Result, key: str) -> TracedRow | None:
    for log in result.logs:
        prefix = row_key(log.parameter, log.item, "")
        if key.startswith(prefix) and (row_id := key.removeprefix(prefix)) in log.positions_by_id:
            return TracedRow(log, log.positions_by_id[row_id])
    return None


def derived_steps(result: Result, log: TracedLog) -> Iterator[Step]:
    """Yield the monthly readings that came from this log and that the result uses."""
    for step in result.steps.values():
        if step.used and step.from_log and result.logs[step.from_log.log] is log:
            yield step


def steps_counting(result: Result, row: TracedRow) -> list[Step]:
    return [
        step
        for step in derived_steps(result, row.log)
        if step.from_log and step.from_log.counts(row.position)
    ]


def setting_in_words(setting: TracedSetting) -> str:
    """Write a setting for a reader: “Multiplier: 400”. A flag that is on is its label alone."""
    if setting.kind == "flag":
        return say(setting.label)
    is_date = setting.kind == "date"
    value = _moment(setting.value) if is_date else formats.exact(Decimal(setting.value))
    return f"{say(setting.label)}: {value}"


def _moment(written: str) -> str:
    day, _separator, time = written.partition("T")
    return f"{formats.day(date.fromisoformat(day))} {time}".strip()


def _comparable(column: TracedColumn, cell: str) -> str:
    """A number is the same with or without trailing zeros."""
    return cell.rstrip("0").rstrip(".") if column.kind == "number" and "." in cell else cell

"""Explaining a reading that a log gave: its method with the numbers in, and each of its rows."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.core.paginator import Page, Paginator
from django.utils.safestring import SafeString

from methodologies.engine.cells import Cell
from methodologies.engine.log_trace import TracedColumn, TracedLog
from methodologies.engine.parameters import Ruling
from methodologies.engine.trace import FromLog, Step
from methodologies.engine.typeset import Typesetter
from tgo_portal.calculation.dossier.records import ActivityRecord, EvidenceRecord
from tgo_portal.calculation.log_rows import (
    TracedRow,
    is_worked_out,
    setting_in_words,
    steps_counting,
)
from tgo_portal.calculation.log_typeset import LogTypesetter, rows_in_words
from tgo_portal.core import formats
from tgo_portal.core.equations import equation_html

from .links import Links

ROWS_A_PAGE = 50
_MOST_SHARED_FILES = 3


class LinkedRow(NamedTuple):
    row: TracedRow
    url: str
    evidence: list[tuple[EvidenceRecord, str]]  # each with its address


class LinkedReading(NamedTuple):
    step: Step
    label: str
    value: str
    url: str


@dataclass(frozen=True)
class MonthExplanation:
    """One monthly reading's working, and one page of its rows."""

    activity: ActivityRecord
    from_log: FromLog
    links: Links
    query: Mapping[str, Any]  # `page`, and words to `find`

    @property
    def log(self) -> TracedLog:
        return self.activity.result.logs[self.from_log.log]

    @property
    def in_words(self) -> SafeString:
        return equation_html(LogTypesetter(self.log).month_words(self.from_log.term))

    @property
    def in_numbers(self) -> SafeString:
        return equation_html(LogTypesetter(self.log).month_numbers(self.from_log.term))

    @property
    def formulas(self) -> list[str]:
        return LogTypesetter(self.log).equations()

    @property
    def settings(self) -> list[str]:
        return [setting_in_words(setting) for setting in self.log.settings]

    @property
    def rulings(self) -> list[Ruling]:
        return [r for r in self.activity.result.rulings if r.key in self.from_log.rulings]

    @property
    def columns(self) -> list[TracedColumn]:
        return [column for column in self.log.columns if column.kind in ("number", "carried")]

    @property
    def opening_position(self) -> int | None:
        """The row that a register's month starts from. Its own rise belongs to an earlier month."""
        is_chained = any(column.carried_from for column in self.log.columns)
        return self.from_log.runs[0][0] if is_chained and self.from_log.runs else None

    @property
    def shared_evidence(self) -> list[tuple[EvidenceRecord, str]]:
        """The first few files that each support several of the rows, such as an imported sheet."""
        ids, evidence = self.log.row_ids, self.activity.row_evidence
        counts = Counter(r.id for n in self.from_log.positions for r in evidence.get(ids[n], ()))
        records = [record for record in self.activity.evidence if counts[record.id] > 1]
        return [(record, self.links.evidence(record)) for record in records[:_MOST_SHARED_FILES]]

    @property
    def has_amounts(self) -> bool:
        return is_worked_out(self.log)

    @property
    def count(self) -> str:
        return rows_in_words(self.from_log.row_count)

    @property
    def is_long(self) -> bool:
        return self.from_log.row_count > ROWS_A_PAGE

    @property
    def find(self) -> str:
        return str(self.query.get("find", "")).strip()[:100]

    @cached_property
    def page(self) -> Page[int]:
        positions = self.from_log.positions
        if wanted := self.find.casefold():
            positions = [n for n in positions if _mentions(TracedRow(self.log, n), wanted)]
        return Paginator(positions, ROWS_A_PAGE).get_page(self.query.get("page"))

    @cached_property
    def rows(self) -> list[LinkedRow]:
        return [_linked(self.activity, TracedRow(self.log, n), self.links) for n in self.page]


@dataclass(frozen=True)
class RowExplanation:
    """One row: its cells, what it counts as, its evidence, and the readings that count it."""

    activity: ActivityRecord
    row: TracedRow
    links: Links

    @property
    def title(self) -> str:
        return self.row.name

    @property
    def series(self) -> str:
        log = self.row.log
        quantity = self.activity.result.quantities[log.parameter]
        label = formats.say(quantity.label)
        return f"{label}: {formats.say(quantity.word(log.item))}" if log.item else label

    @property
    def working(self) -> tuple[SafeString, SafeString] | None:
        """Its formula in words, and with the numbers in."""
        term, typesetter = self.row.term, LogTypesetter(self.row.log)
        if term is None or term.op == "column":
            return None
        return equation_html(typesetter.formula(term)), equation_html(typesetter.row_numbers(term))

    @property
    def evidence(self) -> list[tuple[EvidenceRecord, str]]:
        return _linked(self.activity, self.row, self.links).evidence

    @property
    def edit_url(self) -> str:
        return self.links.edit_row(self.row.id) if self.links.edit_row else ""

    @property
    def log_evidence(self) -> list[tuple[EvidenceRecord, str]]:
        """What supports the whole log."""
        series = Cell(self.row.log.parameter, self.row.log.item)
        records = (record for record in self.activity.evidence if series in record.supports)
        return [(record, self.links.evidence(record)) for record in records]

    @cached_property
    def readings(self) -> list[LinkedReading]:
        result = self.activity.result
        typesetter = Typesetter(result.steps, result.quantities, formats.language())
        return [
            LinkedReading(
                step,
                formats.say(result.quantities[step.name].label),
                typesetter.value(step),
                self.links.step(self.activity.id, step.key),
            )
            for step in steps_counting(result, self.row)
        ]


def _linked(activity: ActivityRecord, row: TracedRow, links: Links) -> LinkedRow:
    evidence = [
        (record, links.evidence(record)) for record in activity.row_evidence.get(row.id, ())
    ]
    return LinkedRow(row, links.step(activity.id, row.key), evidence)


def _mentions(row: TracedRow, wanted: str) -> bool:
    """Whether the words are in a cell as it was entered, or in the date as the page writes it."""
    cells = (cell for key, cell in row.cells.items() if key != "id")
    if any(wanted in cell.casefold() or wanted.replace(",", "") == cell for cell in cells):
        return True
    return f" {wanted}" in f" {row.when.casefold()}"

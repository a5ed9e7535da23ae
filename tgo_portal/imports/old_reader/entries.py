"""Gathering a table's cells under their series, each with its date."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.text import Text

from . import mentions, numbers, vocabulary
from .cells import Cell, Sheet, words
from .columns import ADDS_UP, FigureColumn
from .headings import Heading, read_heading
from .months import Calendar, slot
from .names import Form, Fragment, Names
from .scope import Key, Target
from .stamps import Stamp
from .tables import Table
from .understanding import Column, Skipped, Understanding

NOT_MONTHLY = Text(
    "It is given for each year, not for each month.", "ค่านี้ต้องกรอกเป็นรายปี ไม่ใช่รายเดือน"
)
NOT_YEARLY = Text("It is given for each month, not for each year.", "ค่านี้ต้องกรอกเป็นรายเดือน ไม่ใช่รายปี")
NO_PARAMETER = Text("The row names no parameter.", "แถวนี้ไม่ได้ระบุพารามิเตอร์")
TOO_MANY_SERIES = Text(
    "The file has more than {limit:,} different headers or items.",
    "ไฟล์มีหัวตารางหรือรายการต่างกันมากกว่า {limit:,} แบบ",
)

_MOST_SERIES = 10_000
_ENOUGH_TEXTS = 20_000


class Entry(NamedTuple):
    stamp: Stamp
    cell: Cell
    unit: str
    sheet: Sheet
    row: int
    column: int

    @property
    def address(self) -> str:
        return self.sheet.address(self.row, self.column)

    @property
    def place(self) -> str:
        return self.sheet.place(self.row, self.column)


@dataclass
class Gatherer:
    names: Names
    found: Understanding
    entries: dict[Key, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    texts: set[str] = field(default_factory=set)  # figures, to tell the decimal mark by
    _by_year: dict[Key, Entry] = field(default_factory=dict)  # a monthly series' figure for a year

    def gather(self, table: Table, column: FigureColumn, calendar: Calendar) -> None:
        sheet, index = table.sheet, column.index
        covers = cache(self.names.scope.period.covers)
        monthly = {name: parameter.monthly for name, parameter in self.names.parameters.items()}
        for row, stamp, target in self._targets(table, column, calendar.dates(column.year)):
            cell, key, when = sheet.cell(row, index), target[:2], slot(stamp)
            if len(self.texts) < _ENOUGH_TEXTS and isinstance(cell, str):
                self.texts.add(cell)
            if monthly[target.parameter] != bool(stamp.month):
                self._pass_over(Entry(stamp, cell, "", sheet, row, index), key)
            elif covers(when):
                self.entries[key].append(Entry(stamp, cell, target.unit, sheet, row, index))
            elif cell != "":
                self.found.outside[key].add(when)

    def finish(self) -> None:
        """A year's figure is a total only if there are months for it to be the total of."""
        for key, entry in self._by_year.items():
            if not any(name == key[0] for name, _ in self.entries):
                self.found.refuse(Invalid("not_yearly", NOT_YEARLY), entry.place, key)

    def note(self, table: Table, heading: Heading, row: int, column: int) -> None:
        place = table.sheet.place(row, column)
        told = (heading.target, heading.reason, heading.unclear, heading.by_hand)
        noted = Column(heading.key, heading.header, place, *told)
        known = self.found.columns.get(heading.key)
        if known is None or (not known.target and (heading.target or heading.unclear)):
            self.found.columns[heading.key] = noted

    def _pass_over(self, entry: Entry, key: Key) -> None:
        if not numbers.is_number(entry.cell):
            return
        if entry.stamp.month:
            self.found.refuse(Invalid("not_monthly", NOT_MONTHLY), entry.place, key)
        else:
            self.found.skipped.append(Skipped(entry.place, series_name(*key), ADDS_UP))
            if entry.stamp.year in self.names.scope.period.years:
                self._by_year.setdefault(key, entry)

    def _targets(
        self, table: Table, column: FigureColumn, dates: dict[int, Stamp]
    ) -> Iterator[tuple[int, Stamp, Target]]:
        if not column.beside:
            target = self._target(table, column, table.header, ())
            yield from ((row, stamp, target) for row, stamp in dates.items() if target)
            return
        targets: dict[tuple[Cell, ...], Target | None] = {}
        above: tuple[Cell, ...] = ()
        for row, stamp in dates.items():
            beside = tuple([table.sheet.cell(row, c) for c in column.beside])
            if table.is_list and beside[0] == "" and above:  # named on its first row alone
                beside = (above[0], *beside[1:]) if any(beside) else above
            above = beside
            if beside not in targets and table.sheet.cell(row, column.index) != "":
                if len(targets) == _MOST_SERIES:
                    raise Invalid("too_many_series", TOO_MANY_SERIES.format(limit=_MOST_SERIES))
                targets[beside] = self._target(table, column, row, beside)
            if target := targets.get(beside):
                yield row, stamp, target

    def _target(
        self, table: Table, column: FigureColumn, row: int, beside: tuple[Cell, ...]
    ) -> Target | None:
        heading, place = column.heading, (table.header, column.index)
        if heading is None or beside:
            forms = column.beside.values()
            pieces = [Fragment(words(c), f) for c, f in zip(beside, forms, strict=True) if c != ""]
            if heading is None and not any(piece.form is not Form.UNIT for piece in pieces):
                self.found.refuse(
                    Invalid("no_parameter", NO_PARAMETER), table.sheet.place(row, column.index)
                )
                return None
            heading = read_heading([*column.pieces, *pieces], self.names)
            if heading.total and any(vocabulary.is_total(piece.text) for piece in pieces):
                heading = Heading(heading.header, reason=ADDS_UP)
            place = row, next(iter(column.beside))
        if heading.target and not heading.target.unit:
            where = table.sheet.place(*place)
            unit = mentions.unit_for(heading.target, where, table, self.names, self.found)
            heading.target = heading.target._replace(unit=unit)
        self.note(table, heading, *place)
        return heading.target

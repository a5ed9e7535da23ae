"""Sorting a table's rows into those with a date, and totals, notes and strays."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from . import numbers, stamps, vocabulary
from .cells import words
from .columns import ADDS_UP
from .stamps import CERTAIN, Stamp, Written, Year
from .tables import Table
from .understanding import AT, Skipped, Understanding
from .vocabulary import Role

NOTE = Text("A note.", "เป็นหมายเหตุ")
UNDATED = Text("It has no month.", "ไม่มีเดือนกำกับ")
NOT_A_MONTH = Text(
    "“{label}” is not a month or a date, yet it has figures.",
    "“{label}” ไม่ใช่เดือนหรือวันที่ แต่มีตัวเลขอยู่",
)
NO_MONTH = Text("There are figures with no month.", "มีตัวเลขที่ไม่มีเดือนกำกับ")
LEAVE_OUT = Text("Leave these figures out", "ไม่นำเข้าตัวเลขเหล่านี้")

_MOST_STRAYS = 20
_REMARK = re.compile(r"(?![#<\d]).*?[a-zก-๎]{4}", re.IGNORECASE)  # unlike #REF!, n/a or 5 tonnes


class DatedRow(NamedTuple):
    number: int
    written: Written
    year: Year | None  # from a column or a sub-heading, for this row and those after it


def dated_rows(table: Table, read: Sequence[int], found: Understanding) -> list[DatedRow]:
    """`read` are the columns whose figures are wanted."""
    sheet, axis = table.sheet, table.axis
    labels = [c for c in table.columns if c < min(read, default=0) or c in axis.columns]
    first = min([*axis.columns, *table.having(Role.ASIDE)])  # รวม may stand among row numbers
    labels = [c for c in labels if table.roles.get(c) is not Role.ASIDE or c == first]
    dated: list[DatedRow] = []
    others: list[tuple[int, str]] = []
    month: Written = {}
    year = None
    for row in table.body:
        cell = "" if axis.month is None else sheet.cell(row, axis.month)
        is_total = any(vocabulary.is_total(sheet.cell(row, column)) for column in labels)
        day = "" if axis.day is None else sheet.cell(row, axis.day)
        if stamps.is_date(day):  # the month heads its days, or is written on the first
            cell, day = day, ""
        if cell != "":
            month = stamps.read(cell)
        written = month if cell != "" or day != "" or _runs_on(table, row, dated, read) else {}
        if day != "":
            written = axis.with_day(written, day) if written or axis.month is None else {}
        year = axis.year_at(sheet, row) or year
        if written and not is_total:
            dated.append(DatedRow(row, written, year))
            year = None
        elif alone := _year_alone(table, row, labels):
            dated.append(DatedRow(row, {CERTAIN: Stamp(alone.number)}, None))
            year = alone
        else:
            others.append((row, _label(table, row, labels)))
    footer = _footer(table, dated, read)
    dated = [one for one in dated if one.number not in footer]
    _account_for(table, others, dated, read, found)
    return dated


def _footer(table: Table, dated: list[DatedRow], read: Sequence[int]) -> set[int]:
    """Numbered notes and a signature's date: rows with no figure, set apart from the last one."""

    def has_entry(row: int) -> bool:
        cells = (words(table.sheet.cell(row, column)) for column in read)
        return any(cell and not _REMARK.match(cell) for cell in cells)

    rows = [one.number for one in dated]
    last = next((n for n in reversed(range(len(rows))) if has_entry(rows[n])), len(rows))
    apart = (n for n in range(last + 1, len(rows)) if rows[n] > rows[n - 1] + 1)
    return set(rows[next(apart, len(rows)) :])


def _label(table: Table, row: int, labels: list[int]) -> str:
    cells = ((column, table.sheet.cell(row, column)) for column in labels)
    telling = (cell for c, cell in cells if c in table.axis.columns or not numbers.is_number(cell))
    return " ".join(filter(None, dict.fromkeys(map(words, telling))))


def _runs_on(table: Table, row: int, dated: list[DatedRow], read: Sequence[int]) -> bool:
    """Where a month has several rows, it is often written on the first alone."""

    def filled(*columns: int | None) -> bool:
        return any(c is not None and table.sheet.cell(row, c) != "" for c in columns)

    has_figure = any(numbers.is_number(table.sheet.cell(row, column)) for column in read)
    named = filled(*table.having(Role.PARAMETER))
    follows = bool(dated) and dated[-1].number == row - 1  # unlike a numbered note
    return not filled(table.axis.year) and (
        named or (follows and has_figure and filled(*table.having(Role.ITEM)))
    )


def _year_alone(table: Table, row: int, labels: list[int]) -> Year | None:
    """A sub-heading, a year's total, or the row of a yearly amount."""
    sheet, axis = table.sheet, table.axis
    cells = {sheet.cell(row, c) for c in axis.columns} - {""} or {
        sheet.cell(row, c) for c in labels
    } - {""}
    return axis.year_at(sheet, row) or stamps.year_of(cells.pop()) if len(cells) == 1 else None


def _account_for(
    table: Table,
    others: list[tuple[int, str]],
    dated: list[DatedRow],
    read: Sequence[int],
    found: Understanding,
) -> None:
    sheet, strays = table.sheet, 0
    first, last = (dated[0].number, dated[-1].number) if dated else (0, 0)
    for row, label in others:
        if not any(numbers.is_number(sheet.cell(row, column)) for column in read):
            continue
        place = sheet.place(row, table.axis.columns[0])
        if vocabulary.SUMMARY.search(label):
            reason = ADDS_UP
        elif vocabulary.NOTE.match(label) or (not first < row < last and _is_prose(label)):
            reason = NOTE
        elif strays < _MOST_STRAYS and not label and _adds_up(table, row, dated, read):
            reason = ADDS_UP
        else:
            reason, strays = UNDATED, strays + 1
            message = NOT_A_MONTH.format(label=shorten(label)) if label else NO_MONTH
            if strays > _MOST_STRAYS:
                found.refuse(Invalid("not_a_month", message), place)
                return
            question = AT.format(place=place, message=message)
            if not found.ask(f"row:{place}", question, {"skip": LEAVE_OUT}):
                continue
        found.skipped.append(Skipped(place, shorten(label), reason))


def _is_prose(label: str) -> bool:
    """As opposed to a month that is misspelt or has a remark, or an error in its place."""
    if any(stamps.is_date(label[: gap.start()]) for gap in re.finditer(r"(?<=\d)[ (]", label[:50])):
        return False
    if len(label) > 25:
        return True
    if re.search(r"\d", label):
        return len(re.findall(r"[^\d\W]{4,}", label)) > 1 and not stamps.months_in(label)
    return bool(label) and label[0] not in "#=" and not stamps.resembles_month(label)


def _adds_up(table: Table, row: int, dated: list[DatedRow], read: Sequence[int]) -> bool:
    """Whether an unlabelled row is the total of those above it."""
    above = [one.number for one in dated if one.number < row]
    for mark in (numbers.POINT, numbers.COMMA):
        for column in read:
            with suppress(Invalid):
                total = numbers.read(table.sheet.cell(row, column), mark)[0]
                cells = filter(numbers.is_number, (table.sheet.cell(r, column) for r in above))
                parts = [numbers.read(cell, mark)[0] for cell in cells]
                if total > max(parts, default=total) and abs(sum(parts) / total - 1) < Decimal(
                    "1e-6"
                ):
                    return True
    return False

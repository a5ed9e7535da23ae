"""Tickets that are numbered one by one skip none, and each has a figure of its own."""

import re
from collections.abc import Iterator
from itertools import pairwise

from methodologies.engine.text import Text

from ...cells.addresses import index_of
from ...cells.numbers import number_or_none
from ...cells.values import words
from ...results import Doubt
from ..draft import ProposalContext, TableDraft
from ..found_table import LONG
from ..questions import digest
from .roles import skipped_rows

TICKETS = Text(
    "The ticket has no figure of its own, or numbers before it are skipped ({count} in all). "
    "Is any load missing?",
    "รายการนี้ไม่มีตัวเลขของตนเอง หรือเลขที่ก่อนหน้าขาดหายไป (ทั้งหมด {count} แถว) มีรายการที่ตกหล่นหรือไม่",
)

_SERIAL = re.compile(r"\d{1,12}$")
_BOOK = 50  # tickets; a longer jump is a new book


def ticket_doubts(draft: TableDraft, context: ProposalContext) -> Iterator[Doubt]:
    has_entries = any(series.method == "entries" for series in draft.series)
    for at in draft.layout.used_as("ref")[:1] if has_entries and len(draft.written) < LONG else ():
        cells = draft.view.column(index_of(at))
        found = ((one.row, _SERIAL.search(words(cells[one.row]))) for one in draft.written)
        serials = {row: int(serial[0]) for row, serial in found if serial}
        if rows := sorted({*_skipping(serials), *_unweighed(draft, serials)} - draft.left_out):
            key = f"tickets:{digest(*map(draft.view.content, rows))}"
            places = (draft.view.place(row, index_of(at)) for row in rows)
            yield context.answers.suspected(key, TICKETS.format(count=len(rows)), places)


def _skipping(serials: dict[int, int]) -> list[int]:
    skipped = skipped_rows(serials)
    has_holes = any(1 < b - a < _BOOK for a, b in pairwise(sorted(serials.values())))
    return skipped if has_holes and 4 * len(skipped) < len(serials) else []


def _unweighed(draft: TableDraft, serials: dict[int, int]) -> list[int]:
    """One figure may equal its ticket's number by chance."""
    read = [draft.cells(column) for column in draft.read_columns]
    empty = [row for row in serials if all(cells[row] == "" for cells in read)]
    copied = [row for row, n in serials.items() if number_or_none(read[0][row]) == n > 99]
    return empty + (copied if len(copied) > 1 else [])

"""Rows of a log that have a date, and yet are only the sum of their day's or month's rows."""

import re
from decimal import Decimal
from itertools import groupby
from operator import eq

from methodologies.engine.text import Text

from ...cells import numbers
from ...cells.addresses import index_of
from ...layout import ColumnLayout, SeriesLayout
from ..draft import DatedRows, ProposalContext, TableDraft
from ..questions import LEAVE_OUT

IS_A_SUM = Text(
    "This figure is the sum of the other rows of its day or month ({count} in all). Is it a total?",
    "ตัวเลขนี้เท่ากับผลรวมของแถวอื่นในวันหรือเดือนเดียวกัน (ทั้งหมด {count} แถว) เป็นยอดรวมใช่หรือไม่",
)
CHOICES = {"skip": LEAVE_OUT, "read": Text("No: each of them counts", "ไม่ใช่ ให้นับทุกแถว")}

_BY_CHANCE = 5  # more figures than this hardly add up to another by chance
_ROUNDING = Decimal("1e-5")
_DAY, _MONTH = 3, 2  # how many of a date's parts the rows share


def check_dated_totals(draft: TableDraft, context: ProposalContext) -> TableDraft:
    for column, series in draft.sources:
        if series.method == "entries":
            rows = draft.rows_of(series, inside=not context.scope.whole_logs)
            sums = _DatedSums(draft, column, context.mark)
            totals = sums.among(rows, _DAY) or sums.among(rows, _MONTH)
            draft = _ask(draft, column, series, totals, context) if totals else draft
    return draft


def _ask(
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    rows: list[int],
    context: ProposalContext,
) -> TableDraft:
    text, places = IS_A_SUM.format(count=len(rows)), [draft.place(row, column) for row in rows]
    doubt = context.answers.stated(f"sums:{series.name}", text, places, CHOICES)
    return draft.without_rows([] if doubt.answer == "read" else rows, "total").saying(doubt)


class _DatedSums:
    def __init__(self, draft: TableDraft, column: ColumnLayout, mark: str) -> None:
        self._cells, self._mark = draft.cells(column), mark
        self._references = [draft.view.column(index_of(at)) for at in draft.layout.used_as("ref")]

    def among(self, rows: DatedRows, depth: int) -> list[int]:
        """List the totals of days or of months: all if most have one, else those beyond chance."""
        labels = [when[:depth] for _, when in rows]
        if not any(map(eq, labels, labels[2:])):  # a total needs two other rows
            return []
        runs = (list(run) for _, run in groupby(range(len(rows)), labels.__getitem__))
        several = [[rows[n][0] for n in run] for run in runs if len(run) > 2]
        found = [(row, group) for group in several for row in self._total_of(group)]
        if len(found) >= max(3, len(several) / 2):
            return [row for row, _ in found]
        return [row for row, group in found if len(group) > _BY_CHANCE or self._is_odd(row, group)]

    def _total_of(self, group: list[int]) -> list[int]:
        """A total stands first or last, and is larger than the figure beside it."""
        for end, beside in ((group[-1], group[-2]), (group[0], group[1])):
            total = self._number(end)
            if total > self._number(beside) * min(len(group) // 3, 5) > 0:
                others = sum(self._number(row) for row in group if row != end)
                if abs(others - total) <= total * _ROUNDING:
                    return [end]
        return []

    def _number(self, row: int) -> Decimal:
        return numbers.number_or_none(self._cells[row], self._mark) or Decimal(0)

    def _is_odd(self, row: int, group: list[int]) -> bool:
        """Say whether it is the only row of its group that has no ticket's number."""
        return any(
            [one for one in group if not re.search(r"\d", str(cells[one]))] == [row]
            for cells in self._references
        )

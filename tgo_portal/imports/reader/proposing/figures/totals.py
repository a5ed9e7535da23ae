"""Totals: rows that the figures should add up to, and columns that are only other columns' sum."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, islice

from methodologies.engine.given_values import in_own_unit
from methodologies.engine.numbers import ZERO, readable
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ...applying.figures import SeriesFigures
from ...cells import numbers
from ...cells.addresses import index_of
from ...cells.view import SheetView
from ...layout import MONTHLY, ColumnLayout, SeriesLayout
from ...results import Doubt
from ...units import without_per_day
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE
from ..questions import LEAVE_OUT, digest
from ..wording import vocabulary

WRONG_TOTAL = Text(
    "This total is {total}, but the figures that were read above it add up to {added}.",
    "ยอดรวมนี้เป็น {total} แต่ตัวเลขที่อ่านได้ด้านบนรวมกันได้ {added}",
)
MAY_BE_A_TOTAL = Text(
    "{name} stands beside its parts ({parts}), and is not their sum. Does it add to them?",
    "มี {name} อยู่ข้างค่าย่อย ({parts}) แต่ไม่เท่ากับผลรวมของค่าย่อย ต้องนำมาบวกเพิ่มหรือไม่",
)
ADD = Text("Yes: add it to them", "ใช่ ให้บวกเพิ่ม")

_ROUNDING = Decimal("0.001")
_NEARLY = Decimal("0.1")


class ColumnSums:
    """The sums of a column's figures over any run of its rows."""

    def __init__(
        self, view: SheetView, column: int, rows: Sequence[int], breaks: Iterable[int], mark: str
    ) -> None:
        """`rows` are those that count, in order. A total may begin or end at any of `breaks`."""
        self._cells, self._mark, self._rows = view.column(column), mark, rows
        self._breaks = sorted({0, *breaks, len(self._cells)})
        self._sums = [ZERO, *accumulate(self.number(row) or ZERO for row in rows)]

    def number(self, row: int) -> Decimal | None:
        return numbers.number_or_none(self._cells[row], self._mark)

    def between(self, start: int, stop: int) -> tuple[Decimal, int]:
        """Return the sum of the rows that count from `start` to before `stop`, and their number."""
        first, last = bisect_left(self._rows, start), bisect_left(self._rows, stop)
        return self._sums[last] - self._sums[first], last - first

    def is_sum_from(self, start: int, row: int, fewest: int = 2) -> bool:
        return self._equals(row, start, row, fewest, Decimal("1e-6"))

    def is_total(self, row: int, fewest: int = 2, within: Decimal = Decimal("1e-6")) -> bool:
        """Say whether the row's figure is the sum of those above it, or below it, from a break."""
        at = bisect_left(self._breaks, row)
        above = ((start, row) for start in (0, *self._breaks[max(at - 60, 0) : at]))
        below = ((row + 1, stop) for stop in (*self._breaks[at : at + 15], self._breaks[-1]))
        return any(self._equals(row, *run, fewest, within) for run in (*above, *below))

    def is_summary(self, row: int) -> bool:
        """Say whether the row's figure is the sum of any run of rows, or the mean from a break."""
        figure, at = self.number(row) or ZERO, bisect_left(self._breaks, row)
        runs = (self.between(start, row) for start in (0, *self._breaks[max(at - 60, 0) : at]))
        means = (total / count for total, count in runs if count)
        is_mean = any(
            abs(mean - figure) <= max(abs(mean) * _ROUNDING, Decimal(1)) for mean in means
        )
        return is_mean or any(total + figure in self._reached for total in self._sums[:SAMPLE])

    @cached_property
    def _reached(self) -> set[Decimal]:
        return set(self._sums)

    def since_last(self, row: int, totals: Sequence[int]) -> Decimal:
        """Add up the rows above one total, back to the last other that has rows under it."""
        starts = [0, *(total for total in totals if total < row)]
        runs = (self.between(start, row) for start in reversed(starts))
        return next((total for total, count in runs if count), self._sums[-1])

    def _equals(self, row: int, start: int, stop: int, fewest: int, within: Decimal) -> bool:
        figure, (total, count) = self.number(row), self.between(start, stop)
        return (
            bool(figure) and count >= fewest and abs(total - (figure or 0)) <= abs(total) * within
        )


def check_totals(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Doubt the columns whose figures do not add up to the sheet's own totals."""
    totals = [index_of(row.at) for row in draft.layout.left_out if row.reason == "total"]
    claims = [row for row in totals if _is_checkable(draft.view.content(row))]
    for column in draft.read_columns if claims else ():
        if _adds_up(column.series, context) and not _lacks_a_month(draft, column):
            sums = _column_sums(draft, column, totals, context.mark)
            draft = draft.saying(*_wrong_totals(draft, column, claims, sums, context))
    return draft


def _lacks_a_month(draft: TableDraft, column: ColumnLayout) -> bool:
    """A month that is blank is reported as missing anyway."""
    cells = draft.cells(column)
    monthly = (series for series in column.series if not series.is_log)
    return any(
        cells[row] == "" for series in monthly for row, _ in draft.rows_of(series, inside=True)
    )


def _column_sums(
    draft: TableDraft, column: ColumnLayout, totals: list[int], mark: str
) -> list[ColumnSums]:
    """The sheet's own sum may or may not count the rows that the user has left out."""
    rows = [row for row, when in draft.rows_of() if when.month or when.day]
    chosen = {index_of(row.at) for row in draft.layout.left_out if row.reason == "chosen"}
    breaks = set(draft.found.body).difference(rows, chosen)
    ways = (rows, sorted({*rows, *chosen}))
    return [
        ColumnSums(draft.view, index_of(column.at), way, {*breaks, *totals}, mark) for way in ways
    ]


def _wrong_totals(
    draft: TableDraft,
    column: ColumnLayout,
    claims: list[int],
    sums: list[ColumnSums],
    context: ProposalContext,
) -> Iterator[Doubt]:
    filled = (row for row in claims if sums[0].number(row))
    wrong = [row for row in filled if not any(one.is_total(row, 1, _ROUNDING) for one in sums)]
    unproved = (row for row in wrong if not any(one.is_summary(row) for one in sums))
    for row in islice(unproved, 3):
        total, added = sums[0].number(row) or ZERO, sums[0].since_last(row, claims)
        text = WRONG_TOTAL.format(total=readable(total), added=readable(added))
        yield context.answers.suspected(
            f"total:{digest(total, added)}", text, [draft.place(row, column)]
        )


def _is_checkable(content: str) -> bool:
    """Say whether a summary's label claims a sum or a mean of the rows, and no other figure."""
    others = (vocabulary.DAILY, vocabulary.OTHER_FIGURE)
    return not any(one.search(vocabulary.AVERAGE.sub("", content)) for one in others)


def _adds_up(every: Sequence[SeriesLayout], context: ProposalContext) -> bool:
    return len({series.parameter for series in every if series.where}) < 2 and all(
        series.parameter
        and context.parameter(series).kind is Kind.SUM
        and series.method in (MONTHLY, "entries", "spans")
        for series in every
    )


def wholes(
    columns: Sequence[SeriesFigures], context: ProposalContext
) -> Iterator[tuple[SeriesFigures, Doubt | None]]:
    """Find EG_PJ beside EG_PJ[A] and EG_PJ[B], or beside its tariffs, which would count twice.

    Each comes with a doubt unless its figures show that it is their total.
    """
    by_parameter = defaultdict(list)
    for column in columns:
        by_parameter[column.series.parameter].append(column)
    for own in (own for own in by_parameter.values() if own[0].parameter.adds_up):
        for whole in (column for column in own if column.figures and not column.series.part):
            parts = [column for column in own if _is_part_of(column, whole, context)]
            if len({(column.series.item, column.series.part) for column in parts}) > 1:
                yield from _whole(whole, parts, context)


def _is_part_of(column: SeriesFigures, whole: SeriesFigures, context: ProposalContext) -> bool:
    if column.series.item == whole.series.item:
        return bool(column.series.part) and column.view.name == whole.view.name
    return not whole.series.item and not context.scope.closed  # a set-up says what its meters are


def _whole(
    whole: SeriesFigures, parts: list[SeriesFigures], context: ProposalContext
) -> Iterator[tuple[SeriesFigures, Doubt | None]]:
    own, added = by_month([whole]), by_month(parts)
    gaps = [
        abs(value - added[slot]) / value for slot, value in own.items() if value and slot in added
    ]
    if 2 * sum(gap <= _ROUNDING for gap in gaps) > len(gaps):
        yield whole, None
        return
    has_tariffs = any(column.series.part for column in parts)
    if gaps and (has_tariffs or 2 * sum(gap <= _NEARLY for gap in gaps) > len(gaps)):
        names = ", ".join(dict.fromkeys(c.series.part or c.series.item for c in parts))
        text = MAY_BE_A_TOTAL.format(name=context.name(whole.series), parts=names[:100])
        ask = context.answers.stated if has_tariffs else context.answers.suspected
        place = whole.place(whole.figures[0].row)
        yield (
            whole,
            ask(f"whole:{whole.series.name}", text, [place], {"add": ADD, "skip": LEAVE_OUT}),
        )


def by_month(columns: Sequence[SeriesFigures]) -> dict[str, Decimal]:
    """Add the figures up by month, only in order to compare them."""
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for column in columns:
        size = in_own_unit(column.parameter, Decimal(1), without_per_day(column.series.unit))[0]
        for figure in column.figures:
            sums[figure.slot] += figure.value * size
    return sums

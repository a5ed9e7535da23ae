"""What the steps of a proposal are given, and hand on to one another. None of it is ever changed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from methodologies.engine.parameters import Parameter

from ..applying.figures import slot_of
from ..applying.rows import WrittenDate, labelled_rows
from ..cells.addresses import Place, index_of
from ..cells.dates import DateParts
from ..cells.numbers import POINT
from ..cells.view import SheetView
from ..decisions import Decisions
from ..layout import ColumnLayout, LeftOutRow, Reason, SeriesLayout, TableLayout
from ..results import Doubt
from ..scope import ImportScope
from .found_table import Caption, FoundTable
from .headers import HeaderReader
from .questions import Answers, Remark, any_open

DatedRows = list[tuple[int, DateParts]]


@dataclass(frozen=True)
class ProposalContext:
    scope: ImportScope
    reader: HeaderReader
    decisions: Decisions
    answers: Answers
    mark: str = POINT  # the file's decimal mark, once it is known

    def parameter(self, series: SeriesLayout) -> Parameter:
        return self.scope.methodology.parameters[series.parameter]


@dataclass(frozen=True)
class TableDraft:
    """A table's layout so far, with what has been worked out on the way."""

    found: FoundTable
    layout: TableLayout
    saved: TableLayout | None = None  # the confirmed layout that it fits
    kept: frozenset[str] = frozenset()  # the columns that are as that layout has them
    remarks: tuple[Remark, ...] = ()
    written: Sequence[WrittenDate] = ()
    notes: Sequence[Caption] = ()
    dated: Mapping[int, DateParts] = field(default_factory=dict)
    # The dated rows under each set of labels, by the columns that hold the labels.
    groups: Mapping[tuple[str, ...], Mapping[tuple[str, ...], DatedRows]] = field(
        default_factory=dict
    )

    @property
    def view(self) -> SheetView:
        return self.found.view

    @property
    def read_columns(self) -> list[ColumnLayout]:
        return [c for c in self.layout.columns if any(series.parameter for series in c.series)]

    @property
    def left_out(self) -> set[int]:
        return {index_of(row.at) for row in self.layout.left_out}

    def rows_of(self, series: SeriesLayout) -> DatedRows:
        """List the dated rows that a series reads, with or without a figure."""
        rows = self.groups[tuple(series.where)].get(tuple(series.where.values()), [])
        left_out = self.left_out
        return [one for one in rows if one[0] not in left_out] if left_out else rows

    def place(self, row: int, column: ColumnLayout) -> Place:
        return self.view.place(row, index_of(column.at))

    def date_place(self, row: int) -> Place:
        return self.view.place(row, index_of(self.layout.dates.columns[0]))

    def header_place(self, column: ColumnLayout) -> Place:
        return self.found.header_place(index_of(column.at))

    def saying(self, *remarks: Remark) -> "TableDraft":
        return replace(self, remarks=(*self.remarks, *remarks))

    def without_doubts_at(self, places: set[Place]) -> "TableDraft":
        others = (r for r in self.remarks if not (isinstance(r, Doubt) and r.places[0] in places))
        return replace(self, remarks=tuple(others))

    def with_dates(self, dated: Mapping[int, DateParts]) -> "TableDraft":
        groups: dict[tuple[str, ...], dict[tuple[str, ...], DatedRows]] = {
            (): {(): [*dated.items()]}
        }
        for columns in {tuple(s.where) for c in self.layout.columns for s in c.series} - {()}:
            groups[columns] = {
                labels: [(row, dated[row]) for row in rows if row in dated]
                for labels, rows in labelled_rows(self.layout, self.view, columns).items()
            }
        return replace(self, dated=dated, groups=groups)

    def with_layout(self, **changes: object) -> "TableDraft":
        return replace(self, layout=self.layout.but(**changes))

    def with_column(self, column: ColumnLayout) -> "TableDraft":
        columns = (column if one.at == column.at else one for one in self.layout.columns)
        return self.with_layout(columns=tuple(columns))

    def without_rows(self, rows: Iterable[int], reason: Reason) -> "TableDraft":
        view = self.view
        more = (
            LeftOutRow(at=view.row_name(row), content=view.content(row), reason=reason)
            for row in set(rows) - self.left_out
        )
        every = sorted([*self.layout.left_out, *more], key=lambda row: index_of(row.at))
        return self.with_layout(left_out=tuple(every))


class SeriesOutcome(NamedTuple):
    series: SeriesLayout | None  # None leaves its figures out
    remarks: Sequence[Remark] = ()


SeriesStep = Callable[[TableDraft, ColumnLayout, SeriesLayout, ProposalContext], SeriesOutcome]


def for_each_series(step: SeriesStep, draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Put each series of the table through a step."""
    for column in draft.read_columns:
        outcomes = [
            step(draft, column, one, context) if one.parameter else SeriesOutcome(one)
            for one in column.series
        ]
        remarks = [remark for outcome in outcomes for remark in outcome.remarks]
        series = [
            new or SeriesLayout(where=old.where)
            for (new, _), old in zip(outcomes, column.series, strict=True)
        ]
        changed = with_series(column, series, "chosen")
        if any_open(remarks) and column.at not in draft.kept:
            changed = changed.but(in_doubt=True)
        draft = draft.with_column(changed).saying(*remarks)
    return draft


def with_series(
    column: ColumnLayout, series: Iterable[SeriesLayout], reason: Reason
) -> ColumnLayout:
    """Give a column these series, or leave it out for this reason if none of them is read."""
    wanted = tuple(one for one in series if one.parameter or one.where)
    if any(one.parameter for one in wanted):
        return column.but(series=wanted, left_out=None)
    return column.but(series=(), left_out=reason)


def in_period(rows: DatedRows, scope: ImportScope) -> DatedRows:
    """Keep the rows of the period's months and years."""
    covers = scope.period.covers
    inside = {key for key in {when[:2] for _, when in rows} if covers(slot_of(*key))}
    return [one for one in rows if one[1][:2] in inside]

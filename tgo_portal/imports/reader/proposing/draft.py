"""What the steps of a proposal are given, and hand on to one another. All of it is frozen."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from babel.dates import get_month_names

from methodologies.engine.parameters import Parameter
from methodologies.engine.period import Period
from methodologies.engine.text import Text, year_text

from ..applying.figures import REACHING_METHODS, cells_of
from ..applying.rows import WrittenDate, for_series, labelled_rows, settled_dates
from ..cells.addresses import Place, index_of
from ..cells.dates import DateParts, slot_of
from ..cells.numbers import POINT
from ..cells.values import CellValue
from ..cells.view import SheetView
from ..decisions import Decisions
from ..layout import (
    MONTHLY,
    ColumnLayout,
    DateLayout,
    LeftOutRow,
    Reason,
    SeriesLayout,
    TableLayout,
)
from ..results import Doubt
from ..scope import ImportScope
from .found_table import Caption, FoundTable
from .headers.meanings import HeaderReader
from .questions import Answers, Remark, any_open
from .wording import harmless, statements, vocabulary
from .wording.proper_names import without_names

DatedRows = list[tuple[int, DateParts]]
WHOLE_TABLE = SeriesLayout()  # has every row


class SeriesOutcome(NamedTuple):
    series: SeriesLayout | None  # None leaves its figures out
    remarks: Sequence[Remark] = ()


# A doubt's choices, each with its words and the series that it would give.
SeriesOptions = dict[str, tuple[Text, SeriesLayout | None]]


@dataclass(frozen=True)
class ProposalContext:
    scope: ImportScope
    reader: HeaderReader
    decisions: Decisions
    answers: Answers
    mark: str = POINT  # the file's decimal mark, once it is known
    other_texts: Sequence[Caption] = ()  # on sheets that have no figures

    def parameter(self, series: SeriesLayout) -> Parameter:
        return self.scope.methodology.parameters[series.parameter]

    def unexplained(self, text: str, draft: "TableDraft", also: str = "") -> list[str]:
        """List the words and amounts of a text that are not harmless beside this table."""
        dates, methods = draft.layout.dates, {series.method for series in draft.series}
        fitting = {
            harmless.DAYS: methods - {"", MONTHLY},
            harmless.WEEKS: dates.week or "spans" in methods,
            "utc gmt etc": dates.utc,
        }
        also = " ".join([also, *(words for words, fits in fitting.items() if fits)])
        parameters = frozenset(series.parameter for series in draft.series)
        unknown = self.reader.everyday.unexplained(
            self.scope.without_site_names(text), parameters, also
        )
        units = (unit for unit in statements.units_in(text) if self.is_other_unit(unit, draft))
        return [*unknown, *units, *self.days_for_months(text, draft)]

    def is_other_unit(self, unit: str, draft: "TableDraft") -> bool:
        """Say whether a unit suits some series of the table, and yet none of those is in it."""
        every = ((self.parameter(series), series.unit) for series in draft.series)
        suited = [
            (p, own)
            for p, own in every
            if statements.suits(p, unit) and (own or p.unit_from is None)
        ]
        same = (statements.size_of(p, unit) == statements.size_of(p, own) for p, own in suited)
        return bool(suited) and not any(same)

    def days_for_months(self, text: str, draft: "TableDraft") -> list[str]:
        """List the words that speak of a day's amount, where each row should be a month's."""
        monthly = (one for one in draft.series if not (one.is_log or one.times_days))
        has_sums = any(p.adds_up and not p.counts_days for p in map(self.parameter, monthly))
        return vocabulary.DAILY.findall(without_names(text)) if has_sums else []

    def has_names(self, column: ColumnLayout, draft: "TableDraft") -> bool:
        """Say whether a column names who wrote a row down, or where a load or a fill came from."""
        units = {self.parameter(series).unit for series in draft.series}
        header = column.header if "t" in units else re.sub("(?i)source|แหล่ง|ที่มา", "", column.header)
        names = harmless.WHO if units.isdisjoint({"t", "kg", "unit"}) else harmless.WHO_OR_WHERE
        return bool(names.search(header))

    def ask_about(
        self,
        meanwhile: SeriesLayout | None,
        key: str,
        text: Text,
        place: Place,
        options: Mapping[str, tuple[Text, SeriesLayout | None]],
        *,
        stated: bool = True,
    ) -> SeriesOutcome:
        """Return the series that the answer gives, or `meanwhile` until there is one."""
        ask = self.answers.stated if stated else self.answers.suspected
        doubt = ask(key, text, [place], {key: words for key, (words, _) in options.items()})
        return SeriesOutcome(options[doubt.answer][1] if doubt.answer else meanwhile, [doubt])

    def name(self, series: SeriesLayout) -> Text:
        return self.scope.name(series.key)

    def month(self, slot: str) -> Text:
        """Name a month in a doubt. English keeps the form that a case has, on the command line."""
        year, _, month = slot.partition("-")
        if not month:
            return year_text(year)
        en, th = (get_month_names("abbreviated", locale=one)[int(month)] for one in ("en", "th"))
        return Text(f"{en} {year}" if self.scope.closed else slot, f"{th} {year_text(year).th}")


class DatedTable:
    """A table's dated rows, worked out once for each set of labels that a step asks about."""

    def __init__(
        self, layout: TableLayout, view: SheetView, written: Sequence[WrittenDate], period: Period
    ) -> None:
        self._layout, self._period = layout, period
        self._dates = cache(lambda dates: settled_dates(dates, view, written, period))
        self._groups = cache(lambda columns: labelled_rows(layout, view, columns))
        self._found: dict[tuple[object, ...], DatedRows] = {}

    def rows(self, series: SeriesLayout, *, inside: bool) -> DatedRows:
        dates = for_series(self._layout.dates, series)
        key = (dates, tuple(series.where), tuple(series.where.values()), inside)
        if key not in self._found:
            self._found[key] = self._inside(series) if inside else self._all(*key[:3])
        return self._found[key]

    def _inside(self, series: SeriesLayout) -> DatedRows:
        covers = cache(lambda year, month: self._period.covers(slot_of(year, month)))
        return [one for one in self.rows(series, inside=False) if covers(one[1].year, one[1].month)]

    def _all(
        self, dates: DateLayout, columns: tuple[str, ...], labels: tuple[str, ...]
    ) -> DatedRows:
        dated = self._dates(dates)
        if not columns:
            return list(dated.items())
        return [(row, dated[row]) for row in self._groups(columns).get(labels, ()) if row in dated]


@dataclass(frozen=True)
class TableDraft:
    """A table's layout so far, with what has been worked out on the way."""

    found: FoundTable
    layout: TableLayout
    saved: TableLayout | None = None  # the confirmed layout that it fits
    kept: frozenset[str] = frozenset()  # the columns that are as that layout has them
    decided: frozenset[str] = frozenset()  # those that the user has just said something of
    remarks: tuple[Remark, ...] = ()
    written: Sequence[WrittenDate] = ()
    notes: Sequence[Caption] = ()
    dated: DatedTable | None = None

    @property
    def view(self) -> SheetView:
        return self.found.view

    @property
    def read_columns(self) -> list[ColumnLayout]:
        return [c for c in self.layout.columns if any(series.parameter for series in c.series)]

    @property
    def left_out(self) -> set[int]:
        return {index_of(row.at) for row in self.layout.left_out}

    @property
    def series(self) -> list[SeriesLayout]:
        return [series for _, series in self.sources]

    @property
    def sources(self) -> list[tuple[ColumnLayout, SeriesLayout]]:
        """Each series that is read, with its column."""
        return [(c, series) for c in self.layout.columns for series in c.series if series.parameter]

    @property
    def text_columns(self) -> list[ColumnLayout]:
        """The columns that are not read and hold no figures, or only remarks."""
        figures = set(map(self.view.column_name, self.found.figure_columns))
        unread = (c for c in self.layout.columns if c.left_out and c.at not in figures)
        return [*unread, *(column for column in self.layout.columns if column.use == "note")]

    @property
    def is_confirmed(self) -> bool:
        """Whether every column that is read is as a saved layout has it."""
        return all(column.at in self.kept for column in self.read_columns)

    @property
    def doubted_places(self) -> set[Place]:
        return {remark.places[0] for remark in self.remarks if isinstance(remark, Doubt)}

    def rows_with_figures(self, scope: ImportScope) -> list[int]:
        """List the rows that bear on the result, as a register's do from outside the period too."""
        filled: set[int] = set()
        for column, series in self.sources:
            keeps_all = series.method in REACHING_METHODS or (series.is_log and scope.whole_logs)
            cells, rows = self.cells(column), self.rows_of(series, inside=not keeps_all)
            filled.update(row for row, _ in rows if cells[row] != "")
        return sorted(filled)

    def cells(self, column: ColumnLayout) -> list[CellValue]:
        return cells_of(column, self.view)

    def rows_of(self, series: SeriesLayout = WHOLE_TABLE, *, inside: bool = False) -> DatedRows:
        """List a series' dated rows, with a figure or not: all, or those `inside` the period."""
        rows = self.dated.rows(series, inside=inside) if self.dated else []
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

    def with_dates(self, period: Period) -> "TableDraft":
        return replace(self, dated=DatedTable(self.layout, self.view, self.written, period))

    def with_layout(self, **changes: object) -> "TableDraft":
        return replace(self, layout=self.layout.but(**changes))

    def with_date_settings(self, remarks: Iterable[Remark] = (), **changes: object) -> "TableDraft":
        """Change the layout of the dates, which is in doubt while any of the remarks is open."""
        dates = self.layout.dates
        return self.with_layout(
            dates=dates.but(in_doubt=dates.in_doubt or any_open(remarks), **changes)
        )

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

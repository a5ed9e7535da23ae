"""Columns that are not read. Each must have a harmless role, and keep to it in every row."""

from calendar import monthrange
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...cells import dates, numbers
from ...cells.addresses import index_of
from ...layout import MONTHLY, ColumnLayout, SeriesLayout
from ...results import Doubt
from ...units import check_unit
from ..draft import ProposalContext, SeriesOutcome, TableDraft
from ..found_table import SAMPLE, Caption
from ..questions import digest
from ..series.captions import Mention
from ..series.stated_kinds import ask_if_it_applies
from ..wording import harmless, headings, statements, vocabulary
from .roles import OF_THE_WHOLE, ROLES, WORKINGS, Role
from .table_figures import Claims, Figures, ReadFigures, UnreadFigures, unequal_rows
from .weekdays import rows_on_other_weekdays
from .workings import dial_of

DISAGREES = Text(
    "“{header}” does not go with “{other}” in this row ({count} in all). Is it right?",
    "“{header}” ไม่สอดคล้องกับ “{other}” ในแถวนี้ (ทั้งหมด {count} แถว) ตัวเลขถูกต้องหรือไม่",
)
FORMULAS = Text(
    "“{header}” holds formulas that could not be checked against their own rows. "
    "Do they give the measured figures?",
    "“{header}” เป็นสูตรที่ตรวจสอบกับข้อมูลในแถวเดียวกันไม่ได้ ผลของสูตรเป็นค่าที่ตรวจวัดได้จริงใช่หรือไม่",
)

_MULTIPLIER = vocabulary.pattern(r"multipl|\bct\b|meter (?:factor|constant)|ตัวคูณ")
_SETTLED = (None, "chosen", "unclear", "given", "not_a_reading")  # by a user or by the definition
_ENOUGH = 1000  # rows from each end of a long table
_MOST_COMPARED = 24


def with_multiplier(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """Ask about a column of multipliers, unless a dial's readings show that it was applied."""
    is_plain = series.scale == "1" and "multiplier" not in series.settings
    if column.at in draft.kept or not is_plain or not context.parameter(series).adds_up:
        return SeriesOutcome(series)
    unread = UnreadColumns(draft, context)
    for other in (one for one in unread.columns if _MULTIPLIER.search(one.header)):
        factors = set(unread.figures(other).values()) - {0, 1}
        applied = dial_of(*unread.compared(column, series))[1]
        if factors and not any(factors == {applied * size} for size in (1, 1000)):
            said = f"{other.header} {min(factors):.10g}" if len(factors) == 1 else other.header
            mention = Mention("multiplier", said, draft.header_place(other), "note")
            stated = series.method == "register" or applied == 1
            return ask_if_it_applies(mention, series, context, stated=stated)
    return SeriesOutcome(series)


def _best_claims(read: ReadFigures, unread: UnreadFigures, roles: tuple[Role, ...]) -> Claims:
    best: Claims = {}
    for role in roles if read.figures else ():
        for at, rows in role(read, unread).items():
            best[at] = min(best.get(at, rows), rows, key=len)
    return best


class UnreadColumns:
    def __init__(self, draft: TableDraft, context: ProposalContext) -> None:
        self._draft, self._context = draft, context
        self.columns = [one for one in draft.layout.columns if one.left_out not in _SETTLED]
        self._sources = draft.sources[:_MOST_COMPARED]
        self._is_headed = cache(self._has_heading)
        self._figures: dict[str, Figures] = {}

    def unexplained(self) -> Iterator[Caption]:
        """Yield the headers of those that have no role."""
        for column in self.columns if self._sources else ():
            if column.at not in self._draft.kept and not self._has_role(column):
                yield Caption(column.header or column.at, self._draft.header_place(column))

    def disagreements(self) -> Iterator[Doubt]:
        """Doubt the rows in which a column does not keep to its role."""
        draft = self._draft
        found = {tuple(rows): (read, at) for at, (rows, read) in reversed(self._roles.items())}
        for rows, (read, at) in list(found.items())[::-1]:
            if rows and (other := draft.layout.column(at)):
                yield self._disagreement(read, other, list(rows))
        dated = [column for column in draft.layout.columns if column.use == "date"]
        for other in (*draft.text_columns, *dated) if dated and self._sources else ():
            if wrong := rows_on_other_weekdays(draft, other):
                yield self._disagreement(dated[0], other, wrong)

    def unproved_formulas(self) -> Iterator[Doubt]:
        draft = self._draft
        for column, series in self._sources if draft.view.sheet.styles else ():
            styles = (draft.view.style(one.row, index_of(column.at)) for one in draft.written[:9])
            is_derived = column.at not in draft.kept and sum(s.derived for s in styles) > 1
            if is_derived and not _best_claims(*self.compared(column, series), WORKINGS):
                text, key = FORMULAS.format(header=shorten(column.header)), column.header[:200]
                place = draft.header_place(column)
                yield self._context.answers.suspected(f"formulas:{key}", text, [place])

    def figures(self, column: ColumnLayout) -> Figures:
        if column.at not in self._figures:
            cells, mark = self._draft.cells(column), self._context.mark
            found = ((row, numbers.number_or_none(cells[row], mark)) for row in self._rows)
            self._figures[column.at] = {row: float(one) for row, one in found if one is not None}
        return self._figures[column.at]

    def compared(
        self, column: ColumnLayout, series: SeriesLayout
    ) -> tuple[ReadFigures, UnreadFigures]:
        """Return a series' figures, and those of the unread columns in its rows."""
        dated, parameter = dict(self._draft.rows_of(series)), self._context.parameter(series)
        own, *others = (
            {row: one for row, one in self.figures(each).items() if row in dated}
            for each in (column, *self._with_figures)
        )
        months = (row for row in own if all(dated[row][:2]) and not series.is_log)
        lengths = {row: monthrange(*dated[row][:2])[1] for row in months}
        read = ReadFigures(parameter, own, series.method or MONTHLY, self._size(series), lengths)
        columns = {one.at: figures for one, figures in zip(self._with_figures, others, strict=True)}
        return read, UnreadFigures(columns, self._is_headed)

    def _size(self, series: SeriesLayout) -> float:
        parameter = self._context.parameter(series)
        if parameter.unit_from is not None:
            return float(statements.size_of(parameter, series.unit or "L") in ("L", "kg"))
        is_known = not series.unit or statements.suits(parameter, series.unit)
        return float(check_unit(parameter, series.unit)) * float(series.scale) if is_known else 0

    @cached_property
    def _rows(self) -> list[int]:
        written, left_out = self._draft.written, self._draft.left_out
        ends = (*written[:_ENOUGH], *written[_ENOUGH:][-_ENOUGH:])
        return [one.row for one in ends if one.row not in left_out]

    @cached_property
    def _with_figures(self) -> list[ColumnLayout]:
        texts = self._draft.text_columns
        return [one for one in self.columns if one not in texts][:_MOST_COMPARED]

    @cached_property
    def _roles(self) -> dict[str, tuple[list[int], ColumnLayout]]:
        """For each column with a role, the rows that break it and the readings that it suits."""
        found: dict[str, list[tuple[list[int], ColumnLayout]]] = defaultdict(list)
        for read, whole, unread in self._wholes() if self._with_figures else ():
            for at, odd in _best_claims(whole, unread, OF_THE_WHOLE).items():
                found[at].append((odd, read))
        for read in self._draft.read_columns[:_MOST_COMPARED] if self._with_figures else ():
            own = (self.compared(c, series) for c, series in self._sources if c is read)
            each = [_best_claims(*figures, ROLES) for figures in own]
            for at in {at: None for claims in each for at in claims}:
                rows = {row for claims in each for row in claims.get(at, ())}
                found[at].append((sorted(rows), read))
        return {at: min(ways, key=lambda way: len(way[0])) for at, ways in found.items()}

    def _wholes(self) -> Iterator[tuple[ColumnLayout, ReadFigures, UnreadFigures]]:
        """Yield the sum of each amount that has a column for each tariff or meter."""
        parts = defaultdict(list)
        for column, series in self._sources:
            if not series.where and self._context.parameter(series).adds_up:
                parts[series.parameter, self._size(series)].append((column, series))
        for sources in (one for one in parts.values() if len(one) > 1):
            read, unread = self.compared(*sources[0])
            each = [self.figures(column) for column, _ in sources]
            added = {row: sum(one.get(row, 0) for one in each) for row in read.figures}
            yield sources[0][0], read._replace(figures=added), unread

    def _has_role(self, column: ColumnLayout) -> bool:
        if column in self._draft.text_columns:
            return self._heads_harmless_texts(column)
        cells, figures = self._draft.cells(column), self.figures(column)
        others = {cells[row] for row in self._rows if row not in figures}
        if not others <= {"", *numbers.DASHES}:
            return False
        is_idle = not any(figures.values()) and self._is_understood(column, headings.WORDS)
        is_asked = _MULTIPLIER.search(column.header)
        is_harmless = is_idle or is_asked or headings.is_money(column.header)
        return bool(is_harmless or column.at in self._roles or self._is_total(column))

    def _is_total(self, column: ColumnLayout) -> bool:
        """Say whether it adds up the readings, alone or with the other columns."""
        read = self._draft.read_columns
        for parts in (read, [*read, *self._with_figures]) if column.left_out == "total" else ():
            each = [self.figures(one) for one in parts if one is not column]
            added = {row: sum(one.get(row, 0) for one in each) for row in self._rows}
            if not unequal_rows(self.figures(column), added):
                return True
        return False

    def _heads_harmless_texts(self, column: ColumnLayout) -> bool:
        """Its cells are judged as remarks. A date beside a few rows would single those out."""
        cells, rows = self._draft.cells(column), self._rows[:SAMPLE]
        filled = [cells[row] for row in rows if cells[row] != ""]
        if filled and 2 * len(filled) <= len(rows) and all(map(dates.is_date, filled)):
            return not self._is_understood(column) and self._is_understood(column, harmless.EVENTS)
        if harmless.WHO_OR_WHERE.search(column.header) and not harmless.QUALIFIER.search(
            column.header
        ):
            return True
        also = f"{headings.WORDS} {harmless.EVENTS} {harmless.OVER_TEXTS}"
        return self._context.reader.names_series(column.header) or self._is_understood(column, also)

    def _has_heading(self, at: str, heading: headings.Heading) -> bool:
        column = self._draft.layout.column(at)
        if column is None or not heading.claim.search(column.header):
            return False
        is_other = heading is headings.MONEY and headings.OTHER_MONEY.search(column.header)
        return not is_other and self._is_understood(column, heading.words)

    def _is_understood(self, column: ColumnLayout, also: str = "") -> bool:
        said = self._context.unexplained(column.header, self._draft, also)
        return all(map(statements.is_unit, said))

    def _disagreement(self, read: ColumnLayout, other: ColumnLayout, rows: list[int]) -> Doubt:
        headers = {"header": shorten(read.header), "other": shorten(other.header or other.at)}
        text = DISAGREES.format(count=len(rows), **headers)
        key = f"disagrees:{digest(*map(self._draft.view.content, rows))}"
        return self._context.answers.suspected(
            key, text, (self._draft.place(r, read) for r in rows)
        )

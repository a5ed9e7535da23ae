"""Columns that are not read. Each must be known for something else, and agree with the readings."""

from calendar import monthrange
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, pairwise, permutations, product

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...cells import dates
from ...cells.addresses import index_of
from ...layout import MONTHLY, ColumnLayout, SeriesLayout
from ...results import Doubt
from ..draft import ProposalContext, SeriesOutcome, TableDraft
from ..found_table import SAMPLE, Caption
from ..questions import digest
from ..series.captions import Mention
from ..series.stated_kinds import ask_if_it_applies
from ..wording import harmless, statements, vocabulary
from .agreement import (
    Figures,
    Working,
    figures_in,
    is_fixed_multiple,
    rows_against,
    rows_off_by_tens,
    rows_off_the_balance,
    rows_out_of_proportion,
    rows_short_of_hours,
    rows_that_copy,
    rows_that_stand_still,
    rows_without,
    working_of,
)
from .weekdays import rows_on_other_weekdays

DISAGREES = Text(
    "“{header}” does not go with “{other}” in this row ({count} in all). Is it right?",
    "“{header}” ไม่สอดคล้องกับ “{other}” ในแถวนี้ (ทั้งหมด {count} แถว) ตัวเลขถูกต้องหรือไม่",
)
_MULTIPLIER = vocabulary.pattern(r"multipl|\bct\b|meter (?:factor|constant)|ตัวคูณ")
_NOT_OF_THIS_ROW = vocabulary.pattern(
    *(one.pattern for one in (vocabulary.PLAN, vocabulary.ANOTHER_TIME, vocabulary.REGISTER))
)
_GASES_AND_TIMES = vocabulary.pattern(r"ch4|o2|h2s|\b(?:trip|day|hour|hr)|เที่ยว|วัน|ชั่วโมง|ชม")
_DAYS = vocabulary.pattern(r"\bdays?\b|วัน")
_OTHER_DIAL = vocabulary.pattern(r"hour|\bhr|odom|km|ชั่วโมง|ชม|ไมล์|กม|baht|บาท")
_HOURS = vocabulary.pattern(r"\b(?:hour|hr)|ชั่วโมง|ชม")
_SHARE = vocabulary.pattern(r"%|percent|fraction|ch4|methane|moisture|ร้อยละ|สัดส่วน|มีเทน|ความชื้น")
_TRIPS = vocabulary.pattern(r"\b(?:trip|deliveries|round|run|drop)|เที่ยว|ครั้ง|รอบ")
_RUN = "hour hr run running ชั่วโมง ชม เดิน ทำงาน"
_UNSETTLED = ("unknown", "named_elsewhere", "other_figure", "total", "weighing", "no_figures")
_MOST_COMPARED = 12
OddRows = tuple[ColumnLayout, list[int]]


def with_multiplier(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """Ask about a column of multipliers, unless a dial's readings show that it was applied."""
    is_plain = series.scale == "1" and "multiplier" not in series.settings
    if column.at in draft.kept or not is_plain or not context.parameter(series).adds_up:
        return SeriesOutcome(series)
    unread = UnreadColumns(draft, context)
    for other in (one for one in unread.columns if _MULTIPLIER.search(one.header)):
        factors = set(unread.figures.get(other.at, {}).values()) - {0, 1}
        applied = unread.workings.get(column.at, Working()).factor
        if factors and not any(factors == {applied * size} for size in (1, 1000)):
            said = f"{other.header} {min(factors):.10g}" if len(factors) == 1 else other.header
            mention = Mention("multiplier", said, draft.header_place(other), "note")
            stated = series.method == "register" or applied == 1
            return ask_if_it_applies(mention, series, context, stated=stated)
    return SeriesOutcome(series)


class UnreadColumns:
    def __init__(self, draft: TableDraft, context: ProposalContext) -> None:
        self._draft, self._context = draft, context
        self.columns = [one for one in draft.layout.columns if one.left_out in _UNSETTLED]
        self._sources = draft.sources[:_MOST_COMPARED]

    @cached_property
    def figures(self) -> dict[str, Figures]:
        """The figures of these columns, and of the read ones if there is any to compare."""
        unread = [column for column in self.columns if column.left_out != "no_figures"]
        columns = [*unread, *(read for read, _ in self._sources)] if unread else []
        return {c.at: figures_in(self._draft, c, self._context.mark) for c in columns}

    @cached_property
    def workings(self) -> dict[str, Working]:
        others = {c.at: self.figures[c.at] for c in self.columns if c.at in self.figures}
        return {c.at: working_of(self.figures[c.at], others) for c, _ in self._sources if others}

    def unexplained(self) -> Iterator[Caption]:
        """Yield the headers of those that may bear on the readings."""
        worked = {at for working in self.workings.values() for at in working.columns}
        for column in self.columns if self._sources else ():
            if column.at not in worked | self._draft.kept and self._may_bear(column):
                yield Caption(column.header or column.at, self._draft.header_place(column))

    def disagreements(self) -> Iterator[Doubt]:
        for read, series in self._sources:
            parameter = self._context.parameter(series)
            is_amount = parameter.adds_up and not (parameter.counts_days or series.where)
            if is_amount and series.method in (MONTHLY, "entries", "spans"):
                found = self._contradictions(read, series)
            else:
                found = self._against_counts_and_means(read, series)
            telling = (one for one in found if one[1])
            yield from (self._disagreement(read, *one) for one in islice(telling, 1))
        yield from self._wrong_weekdays()

    def _wrong_weekdays(self) -> Iterator[Doubt]:
        draft = self._draft
        dated = [column for column in draft.layout.columns if column.use == "date"]
        for other in (*draft.text_columns, *dated) if dated and self._sources else ():
            if rows := rows_on_other_weekdays(draft, other):
                yield self._disagreement(dated[0], other, rows)

    def _against_counts_and_means(
        self, read: ColumnLayout, series: SeriesLayout
    ) -> Iterator[OddRows]:
        """Days must fit their hours, a herd its balance, and a distance be that of one trip."""
        others = [one for one in self.columns if one.at in self.figures][:_MOST_COMPARED]
        parameter = self._context.parameter(series)
        for other in () if series.where else others:
            own, figures = self.figures[read.at], self.figures[other.at]
            if parameter.counts_days and _HOURS.search(other.header):
                yield other, rows_short_of_hours(own, figures)
            elif parameter.unit == "head":
                movements = [self.figures[one.at] for one in others if one != other]
                yield other, rows_off_the_balance(own, figures, movements)
            elif parameter.unit == "km" and not parameter.adds_up:
                yield other, self._over_several_trips(read, series, other)

    def _over_several_trips(
        self, read: ColumnLayout, series: SeriesLayout, other: ColumnLayout
    ) -> list[int]:
        """An odometer's rise takes in every trip of its row, and a month has many."""
        dials, figures = self.workings[read.at].columns, self.figures[other.at]
        if other.at in dials:
            return list(self.figures[read.at]) if series.method == MONTHLY else []
        is_count = dials and _TRIPS.search(other.header) and not _is_idle(figures)
        return [row for row, count in figures.items() if count > 1] if is_count else []

    def _contradictions(self, read: ColumnLayout, series: SeriesLayout) -> Iterator[OddRows]:
        """Yield other columns, each with the rows in which it speaks against the readings."""
        yield from ((other, self._odd_rows(read, other)) for other in self.columns)
        yield self._wrongly_priced(read)
        yield from self._copied_references(read)
        if self._is_worked_out(read, series):
            yield from self._ignored_shares(read)
        if series.method == MONTHLY:
            yield from ((other, self._in_longer_months(other)) for other in self.columns)

    def _copied_references(self, read: ColumnLayout) -> Iterator[OddRows]:
        draft, mark = self._draft, self._context.mark
        for other in draft.layout.columns:
            is_number = other.use == "ref" or other.left_out == "aside"
            if is_number and (references := figures_in(draft, other, mark)):
                yield other, rows_that_copy(figures_in(draft, read, mark), references)

    def _is_worked_out(self, read: ColumnLayout, series: SeriesLayout) -> bool:
        """Say whether the readings are formulas, or tonnes of methane, which no meter gives."""
        view, index = self._draft.view, index_of(read.at)
        has_formula = any(view.style(one.row, index).derived for one in self._draft.written[:3])
        return has_formula or self._context.parameter(series).unit == "tCH4"

    def _ignored_shares(self, read: ColumnLayout) -> Iterator[OddRows]:
        """Readings that are a constant times one column make no use of a share that varies."""
        amounts = [
            c for c in self.columns if c.at in self.figures and not _is_other_figure(c.header)
        ]
        shares = [c for c in amounts if _SHARE.search(c.header)]
        for share, base in product(shares[:3], amounts[:_MOST_COMPARED]):
            own, varying = self.figures[read.at], self.figures[share.at]
            is_varied = share != base and len(set(varying.values())) > 2
            if is_varied and is_fixed_multiple(own, self.figures[base.at]):
                yield share, [row for row in own if row in varying]

    def _in_longer_months(self, other: ColumnLayout) -> list[int]:
        """In a column of months' lengths, list the rows that exceed their own month's."""
        per_day = 24 if _HOURS.search(other.header) else 1 if _DAYS.search(other.header) else 0
        figures = self.figures.get(other.at)
        lengths = {per_day * days for days in (28, 29, 30, 31)}
        if not figures or not per_day or not lengths.issuperset(figures.values()):
            return []
        months = (one for one in self._draft.rows_of()[:SAMPLE] if one[1].year and one[1].month)
        longest = {row: per_day * monthrange(*when[:2])[1] for row, when in months}
        return [row for row, most in longest.items() if figures.get(row, 0) > most]

    def _odd_rows(self, read: ColumnLayout, other: ColumnLayout) -> list[int]:
        if other.at not in self.figures:
            return []
        own, figures, working = (
            self.figures[read.at],
            self.figures[other.at],
            self.workings[read.at],
        )
        if other.at in working.columns:
            return list(working.odd_rows) or rows_without(own, figures)
        if _NOT_OF_THIS_ROW.search(other.header) or other.left_out == "total":
            return []
        are_hours = bool(_HOURS.search(other.header)) and not self._unknown(other.header, _RUN)
        is_metered = any(
            c == read and self._context.parameter(s).unit in ("kWh", "MJ") for c, s in self._sources
        )
        return (
            rows_without(own, figures)
            or rows_out_of_proportion(own, figures)
            or rows_against(own, figures, are_hours=are_hours and is_metered)
            or (rows_that_stand_still(own, figures) if is_metered else [])
        )

    def _wrongly_priced(self, read: ColumnLayout) -> OddRows:
        money = [
            c for c in self.columns if c.at in self.figures and vocabulary.MONEY.search(c.header)
        ]
        for price, cost in permutations(money[:3], 2):
            figures = (self.figures[one.at] for one in (read, price, cost))
            if rows := rows_off_by_tens(*figures):
                return cost, rows
        return read, []

    def _disagreement(self, read: ColumnLayout, other: ColumnLayout, rows: list[int]) -> Doubt:
        headers = {"header": shorten(read.header), "other": shorten(other.header or other.at)}
        text, places = (
            DISAGREES.format(count=len(rows), **headers),
            (self._draft.place(row, read) for row in rows),
        )
        key = f"disagrees:{digest(*map(self._draft.view.content, rows))}"
        return self._context.answers.suspected(key, text, places)

    def _may_bear(self, column: ColumnLayout) -> bool:
        if column.left_out == "no_figures":
            return self._singles_rows_out(column)
        header, figures = column.header, self.figures[column.at]
        is_copy = any(figures == self.figures[read.at] for read, _ in self._sources)
        if is_copy or _is_idle(figures) or _MULTIPLIER.search(header):
            return False
        if _is_other_figure(header):  # a dial would have been found to give the readings
            return bool(vocabulary.REGISTER.search(header)) and not _OTHER_DIAL.search(header)
        if _DAYS.search(header) and self._count_days():
            return self._overfills_months(figures)
        is_total = column.left_out == "total"
        return self._exceeds_readings(figures) if is_total else not self._is_another_measure(column)

    def _is_another_measure(self, column: ColumnLayout) -> bool:
        header = column.header
        units = [unit for unit in statements.units_in(header) if unit not in ("%", "ร้อยละ")]
        if column.left_out == "weighing" or any(self._suits(one) for one in units[:1]):
            return False
        # A header in no words but the readings' own, such as "Actual", may be the right one.
        is_distinct = units or self._unknown(header) or _GASES_AND_TIMES.search(header)
        return bool(is_distinct) and not self._unknown(header, self._measures)

    @cached_property
    def _measures(self) -> str:
        has_herd = any(
            p.unit == "head" for p in self._context.scope.methodology.parameters.values()
        )
        return f"{harmless.MEASURES} {harmless.HERD_MEASURES if has_herd else ''}"

    def _count_days(self) -> list[ColumnLayout]:
        return [read for read, one in self._sources if self._context.parameter(one).counts_days]

    def _overfills_months(self, others: Figures) -> bool:
        """Say whether the days that are read must take in these, such as days stopped."""
        months = [(row, when) for row, when in self._draft.rows_of() if when.year and when.month]
        return any(
            0 < others.get(row, 0) < days and days + others[row] > monthrange(*when[:2])[1]
            for read in self._count_days()
            for row, when in months
            if (days := self.figures[read.at].get(row))
        )

    def _unknown(self, header: str, also: str = "") -> bool:
        return bool(self._context.unexplained(header, self._draft, also))

    def _singles_rows_out(self, column: ColumnLayout) -> bool:
        """Say whether it is empty, or has a few dates or words, for no cause that we know."""
        header, cells = column.header, self._draft.cells(column)
        rows = self._draft.rows_of()[:SAMPLE]
        filled = [cells[row] for row, _ in rows if cells[row] != ""]
        if 2 * len(filled) > len(rows) or harmless.WHO_OR_WHERE.search(header):
            return False
        if filled and all(map(dates.is_date, filled)):
            return not self._unknown(header) or self._unknown(header, harmless.EVENTS)
        is_known = self._context.reader.names_series(header)
        also = f"{self._measures} {harmless.EVENTS}"
        return not (is_known or _is_other_figure(header)) and self._unknown(header, also)

    def _suits(self, unit: str) -> bool:
        return any(_is_unit_of(unit, series, self._context) for _, series in self._sources)

    def _exceeds_readings(self, totals: Figures) -> bool:
        read = [self.figures[at] for at in {column.at for column, _ in self._sources}]
        return any(totals[row] > 1.001 * sum(one.get(row, 0) for one in read) for row in totals)


def _is_unit_of(unit: str, series: SeriesLayout, context: ProposalContext) -> bool:
    parameter = context.parameter(series)
    if parameter.unit_from is None:
        return statements.suits(parameter, unit)
    own = series.unit or context.scope.series.get(series.key) or "L"  # any unit suits a fuel
    return statements.size_of(parameter, unit) == statements.size_of(parameter, own)


def _is_idle(figures: Figures) -> bool:
    """Say whether they are all 0, or only number the rows."""
    steps = [b - a for a, b in pairwise(figures.values())]
    return not any(figures.values()) or steps.count(1) > 0.8 * len(steps)


def _is_other_figure(header: str) -> bool:
    """Say whether it is a cost, a plan or the like, and says nothing more of the readings."""
    rest = vocabulary.OTHER_FIGURE.sub(" ", header)
    is_bounded = harmless.QUALIFIER.search(rest) and not vocabulary.MONEY.search(header)
    return rest != header and not is_bounded

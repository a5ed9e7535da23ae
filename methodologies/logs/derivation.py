"""From a log's rows to its monthly readings for one period."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal, localcontext
from itertools import accumulate, pairwise

from methodologies.engine.cells import Slot
from methodologies.engine.faults import Invalid, Notice
from methodologies.engine.given_values import check_limits
from methodologies.engine.log_trace import WEIGHT
from methodologies.engine.numbers import ARITHMETIC, ZERO, check_size, readable
from methodologies.engine.parameters import Parameter, Ruling
from methodologies.engine.period import Period
from methodologies.engine.text import Text, day_text, joined
from methodologies.engine.trace import Term

from . import messages
from .method import LogMethod, Reach
from .months import MonthRows, PlacedRow, ordinals, overlap, period_of, runs
from .rows import ParsedRow, RowFault, row_fault
from .samples import SAMPLES
from .setup import LogSetup

_END_OF_DAY = "24:00"  # a row without a time holds at the end of its day
_MOST_RANGES_NAMED = 6


@dataclass(frozen=True, kw_only=True)
class DerivedMonth:
    values: Mapping[str, Decimal | None]  # by parameter; None if the month is missing or refused
    filled: bool = False  # 0 only for want of rows, so it yields to a value
    refused: bool = False  # a fault leaves it without a value
    # Why it is missing. In a month that has a value: the days with no row, which count as 0.
    uncovered: tuple[Period, ...] = ()
    rows: tuple[ParsedRow, ...] = ()  # those that it counts, in order
    positions: Sequence[int] = ()  # of those rows, in the derivation's
    terms: Mapping[str, Term] = field(default_factory=dict)  # by parameter
    rulings: tuple[Ruling, ...] = ()


@dataclass(frozen=True)
class Derivation:
    months: Mapping[Slot, DerivedMonth]  # every month of the period
    rows: Sequence[PlacedRow]  # those that any month counts, in order
    faults: tuple[RowFault, ...]
    notices: tuple[Notice, ...]


def derive(
    setup: LogSetup, rows: Iterable[ParsedRow], period: Period, *, whole: bool = True
) -> Derivation:
    """Work out every month of the period. The rows may come in any order.

    The rows that bear on the period (see `bearing_rows`) give exactly the values that the whole
    log gives. Two checks do need the whole log: a roll-over against the register's median rise,
    and that samples have weights in all rows or in none. Pass `whole=False` with part of a log,
    and the first is left out.
    """
    with localcontext(ARITHMETIC):
        ordered = sorted(rows, key=_order)
        placed, faults = setup.method.place_rows(setup, ordered, whole)
        faults += _repeated_ids(ordered)
        counted = _counted_in(setup.method, placed, ordinals(period.start, period.end))
        amounts = setup.formulas.amounts([each.numbers for each in counted])
        spoilt = {slot for fault in faults if fault.days for slot in _months_in(fault.days, period)}
        months = {}
        for slot, month in _split_by_month(counted, amounts, period).items():
            try:
                months[slot] = _derive_month(setup, month, period, slot, refused=slot in spoilt)
            except Invalid as problem:
                faults.append(RowFault(problem.code, problem.message, None, period_of(month.days)))
                months[slot] = _derive_month(setup, month, period, slot, refused=True)
    return Derivation(months, counted, tuple(faults), tuple(_notices(setup, months, counted)))


def bearing_rows(method: LogMethod, rows: Sequence[ParsedRow], days: Period) -> list[ParsedRow]:
    """Return the rows that bear on these days. `method.reach` says the same for a database."""
    first, last = days.start, days.end
    if method.reach is Reach.NEIGHBOURING:
        first = max((row.day for row in rows if row.day < days.start), default=first)
        last = min((row.day for row in rows if row.day > days.end), default=last)
    return [row for row in rows if row.day <= last and row.end >= first]


def days_in_words(ranges: Sequence[Period]) -> Text:
    """Name ranges of days, or the first few of many."""
    named = joined(
        day_text(days.start)
        if days.start == days.end
        else messages.DAY_RANGE.format(first=day_text(days.start), last=day_text(days.end))
        for days in ranges[:_MOST_RANGES_NAMED]
    )
    return messages.AND_MORE.format(days=named) if len(ranges) > _MOST_RANGES_NAMED else named


def _order(row: ParsedRow) -> tuple[object, ...]:
    """By date and time; then by all else, so that the order in which rows came never shows."""
    numbers = list(row.numbers.items())
    return row.day, row.time or _END_OF_DAY, row.end, numbers, row.ref, row.note, row.id


def _repeated_ids(rows: Sequence[ParsedRow]) -> Iterator[RowFault]:
    seen = set()
    for row in rows:
        if row.id and row.id in seen:
            yield row_fault("twice", messages.ID_TWICE.format(id=row.id), row, None)
        seen.add(row.id)


def _counted_in(method: LogMethod, placed: Sequence[PlacedRow], days: range) -> list[PlacedRow]:
    positions = [
        n
        for n, each in enumerate(placed)
        if each.days and each.days.start < days.stop and days.start < each.days.stop
    ]
    counted = [placed[n] for n in positions]
    if counted and method.carried_columns:  # the first rise starts from the reading before it
        opening = placed[positions[0] - 1].row
        counted.insert(0, PlacedRow(opening, range(0), opening.numbers))
    return counted


def _months_in(days: Period, period: Period) -> Sequence[Slot]:
    shared = period_of(overlap(ordinals(days.start, days.end), ordinals(period.start, period.end)))
    return shared.months if shared else ()


def _split_by_month(
    rows: Sequence[PlacedRow], amounts: Sequence[Decimal], period: Period
) -> dict[Slot, MonthRows]:
    lengths = map(period.days_of_month, period.months)
    starts = list(accumulate(lengths, initial=period.start.toordinal()))
    positions: list[list[int]] = [[] for _ in period.months]
    for position, each in enumerate(rows):
        if each.days:
            first = max(bisect_right(starts, each.days[0]) - 1, 0)
            for of_month in positions[first : bisect_right(starts, each.days[-1])]:
                of_month.append(position)
    return {
        slot: MonthRows(range(*ends), of_month, rows, amounts)
        for slot, ends, of_month in zip(period.months, pairwise(starts), positions, strict=True)
    }


def _derive_month(
    setup: LogSetup, month: MonthRows, period: Period, slot: Slot, *, refused: bool
) -> DerivedMonth:
    positions = list(month.positions)
    if positions and setup.method.carried_columns:
        positions.insert(0, positions[0] - 1)
    rows = tuple(month.rows[position].row for position in positions)
    values: dict[str, Decimal | None] = {parameter.name: None for parameter in setup.feeds}
    if refused:
        return DerivedMonth(values=values, refused=True, rows=rows, positions=positions)
    found = setup.method.month_terms(setup, month)
    terms = {}
    for parameter, term in zip(setup.feeds, found.terms, strict=False):
        terms[parameter.name] = term
        values[parameter.name] = _checked(parameter, term, slot, period)
    return DerivedMonth(
        values=values,
        filled=found.filled,
        uncovered=_ranges(found.uncovered),
        rows=rows,
        positions=positions,
        terms=terms,
        rulings=found.rulings,
    )


def _checked(parameter: Parameter, term: Term, slot: Slot, period: Period) -> Decimal:
    """A derived reading passes the same limits as a typed one."""
    value = term.value
    assert isinstance(value, Decimal)
    if value < 0:
        raise Invalid("negative", messages.NEGATIVE_MONTH.format(value=readable(value)))
    check_size(value)
    check_limits(parameter, value, slot, period)
    return value or ZERO


def _ranges(days: Iterable[int]) -> tuple[Period, ...]:
    return tuple(Period(date.fromordinal(run[0]), date.fromordinal(run[-1])) for run in runs(days))


def _notices(
    setup: LogSetup, months: Mapping[Slot, DerivedMonth], rows: Sequence[PlacedRow]
) -> Iterator[Notice]:
    parameter, name = setup.parameter, setup.parameter.in_words(setup.item)
    gaps = (days for month in months.values() if month.terms for days in month.uncovered)
    if empty := [day for days in gaps for day in ordinals(days.start, days.end)]:
        days = days_in_words(_ranges(empty))
        message = messages.DAYS_MISSING.format(name=name, count=len(empty), days=days)
        yield Notice("days_missing", message, parameter.name, setup.item)
    unweighted = setup.method is SAMPLES and any(WEIGHT not in each.numbers for each in rows)
    if unweighted and parameter.weighted_by is not None:
        load = parameter.weighted_by.in_words("")
        message = messages.UNWEIGHTED_MEAN.format(name=name, load=load)
        yield Notice("unweighted_mean", message, parameter.name, setup.item)

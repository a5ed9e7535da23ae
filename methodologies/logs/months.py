"""What methods are given and give back for one month, and the arithmetic that they share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Context, Decimal
from functools import reduce
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from methodologies.engine.arithmetic import apply
from methodologies.engine.log_trace import run_term
from methodologies.engine.numbers import ARITHMETIC, ZERO
from methodologies.engine.parameters import Ruling
from methodologies.engine.period import Period
from methodologies.engine.trace import Term

from .common import COMPLETE_UNTIL, EVEN_SHARING
from .rows import ParsedRow, RowFault

if TYPE_CHECKING:
    from .setup import LogSetup

_EXACT = Context(prec=400)  # wide enough that adding a log's numbers rounds nothing


class PlacedRow(NamedTuple):
    """A row with the days that it counts for, as ordinals. There may be none."""

    row: ParsedRow
    days: range
    numbers: Mapping[str, Decimal]  # the row's own, and those carried from the row before


class Placement(NamedTuple):
    rows: list[PlacedRow]
    faults: list[RowFault]


class MonthTerms(NamedTuple):
    """A month as its method sees it. It has no terms if it is missing."""

    terms: tuple[Term, ...] = ()  # one for each parameter that the log feeds
    uncovered: Sequence[int] = ()  # days, as ordinals
    filled: bool = False  # it is 0 only for want of rows
    rulings: tuple[Ruling, ...] = ()


@dataclass(frozen=True)
class MonthRows:
    """One month's days inside the period, and the rows that count for any of them."""

    days: range
    positions: Sequence[int]  # of those rows, in `rows` and `amounts`
    rows: Sequence[PlacedRow]  # the whole period's
    amounts: Sequence[Decimal]  # what the formula gives for each row

    def days_inside(self, position: int) -> range:
        return overlap(self.rows[position].days, self.days)

    def uncovered(self) -> list[int]:
        """Return the days that no row counts for."""
        covered: set[int] = set()
        for days in {self.rows[n].days for n in self.positions}:
            covered.update(days if len(days) == 1 else overlap(days, self.days))
        return [day for day in self.days if day not in covered]

    def added(self, positions: Iterable[int]) -> Term:
        """Return the sum of these rows' amounts, citing them run by run."""
        return sum_term(
            run_term("rows", exact_sum(self.amounts[run.start : run.stop]), run)
            for run in runs(positions)
        )


def place_on_their_dates(setup: "LogSetup", rows: Sequence[ParsedRow], whole: bool) -> Placement:
    """Count each row for its date, or for the days from its `from` to its `to`."""
    return Placement([PlacedRow(row, ordinals(row.day, row.end), row.numbers) for row in rows], [])


def shared_among_days(setup: "LogSetup", month: MonthRows) -> MonthTerms:
    """Add the rows that lie inside the month, and the month's share of those that run beyond."""
    if uncovered := month.uncovered():
        return MonthTerms(uncovered=uncovered)
    terms: list[Term] = []
    rulings: tuple[Ruling, ...] = ()
    for inside, positions in groupby(
        month.positions, lambda n: month.days_inside(n) == month.rows[n].days
    ):
        if inside:
            terms.append(month.added(positions))
        else:
            terms += [_share(month, position) for position in positions]
            rulings = (EVEN_SHARING,)
    return MonthTerms((sum_term(terms),), rulings=rulings)


def days_not_yet_complete(setup: "LogSetup", month: MonthRows) -> list[int]:
    """Return the month's days after the date up to which the log is complete, if it has one."""
    until = setup.settings.get(COMPLETE_UNTIL.key)
    if not isinstance(until, date):
        return []
    return [day for day in month.days if day > until.toordinal()]


def exact_sum(numbers: Iterable[Decimal]) -> Decimal:
    """Add without rounding on the way, so that the order of the numbers cannot matter."""
    return ARITHMETIC.plus(reduce(_EXACT.add, numbers, ZERO))


def sum_term(terms: Iterable[Term]) -> Term:
    members = list(terms)
    if not members:
        return Term("number", ZERO, (), "0")
    return members[0] if len(members) == 1 else apply("+", members)


def days_term(days: range, *while_above_zero: Term) -> Term:
    counts = all(term.value for term in while_above_zero)
    return Term("days", Decimal(len(days)) if counts else ZERO, while_above_zero, str(len(days)))


def ordinals(first: date, last: date) -> range:
    return range(first.toordinal(), last.toordinal() + 1)


def period_of(days: range) -> Period | None:
    return Period(date.fromordinal(days[0]), date.fromordinal(days[-1])) if days else None


def overlap(one: range, other: range) -> range:
    return range(max(one.start, other.start), min(one.stop, other.stop))


def runs(numbers: Iterable[int]) -> Iterator[range]:
    """Split rising whole numbers into runs of consecutive ones."""
    start = stop = None
    for number in numbers:
        if number != stop:
            if start is not None and stop is not None:
                yield range(start, stop)
            start = number
        stop = number + 1
    if start is not None and stop is not None:
        yield range(start, stop)


def _share(month: MonthRows, position: int) -> Term:
    part = apply("*", [month.added([position]), days_term(month.days_inside(position))])
    return apply("/", [part, days_term(month.rows[position].days)])

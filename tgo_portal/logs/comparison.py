"""Telling which of a table's rows a log already has, so that a growing file adds only the new."""

from collections import defaultdict, deque
from collections.abc import Callable, Container, Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from methodologies.engine import units
from methodologies.engine.numbers import ARITHMETIC
from methodologies.logs import LogSetup, ParsedRow
from methodologies.logs.cells import read_cell_number

from .models import Log, LogRow
from .queries import parsed_rows


class ChangedRow(NamedTuple):
    position: int  # among the incoming rows
    stored: ParsedRow
    incoming: ParsedRow


@dataclass(frozen=True)
class RowComparison:
    new: list[int]  # positions among the incoming rows, as are the next two
    same: list[int]
    voided: list[int]  # the same as a row that someone has voided, so they are not added again
    changed: list[ChangedRow]
    gone: list[ParsedRow]  # stored rows within the incoming rows' dates that they do not have


def _content(row: ParsedRow) -> Hashable:
    return row.day, row.time, row.end, row.ref, frozenset(row.numbers.items())


def _ref_and_day(row: ParsedRow) -> Hashable:
    return (row.ref, row.day) if row.ref else None


def _ref(row: ParsedRow) -> Hashable:
    return row.ref or None


def _moment(row: ParsedRow) -> Hashable:
    return None if row.ref else (row.day, row.time)


def compare_rows(
    log: Log, incoming: Sequence[ParsedRow], ignoring: Container[int] = ()
) -> RowComparison:
    """Match incoming rows, which must be in the log's units, with the stored ones.

    A row is known by its reference, or without one by its date and time. Only stored rows within
    the incoming rows' dates are looked at, since ticket books start their numbers again. A voided
    row whose id is among `ignoring` does not keep its like from being added.
    """
    waiting = dict(enumerate(incoming))
    if not (log.pk and incoming):
        return RowComparison(list(waiting), [], [], [], [])
    first, last = min(row.day for row in incoming), max(row.end for row in incoming)
    within = LogRow.objects.filter(log=log, day__range=(first, last)).order_by("pk")
    live = {row.id: row for row in parsed_rows(log, within.filter(voided=False))}
    voided = {row.id: row for row in parsed_rows(log, within.filter(voided=True))}
    voided = {pk: row for pk, row in voided.items() if int(pk) not in ignoring}
    same = _pair_off(waiting, live, _content)
    still_voided = _pair_off(waiting, voided, _content)
    changed = [
        row for key in (_ref_and_day, _ref, _moment) for row in _pair_off(waiting, live, key)
    ]
    return RowComparison(
        new=list(waiting),
        same=[row.position for row in same],
        voided=[row.position for row in still_voided],
        changed=sorted(changed, key=lambda row: row.position),
        gone=list(live.values()),
    )


def _pair_off(
    incoming: dict[int, ParsedRow],
    stored: dict[str, ParsedRow],
    key: Callable[[ParsedRow], Hashable],
) -> list[ChangedRow]:
    """Pair rows that have the same key, in order, and take them out of both collections."""
    by_key: dict[Hashable, deque[ParsedRow]] = defaultdict(deque)
    for row in stored.values():
        by_key[key(row)].append(row)
    by_key.pop(None, None)
    pairs = []
    for position, row in list(incoming.items()) if by_key else ():
        if candidates := by_key.get(key(row)):
            match = stored.pop(candidates.popleft().id)
            pairs.append(ChangedRow(position, match, incoming.pop(position)))
    return pairs


def in_units_of(log: Log, rows: Sequence[ParsedRow], written_in: LogSetup) -> list[ParsedRow]:
    """Convert rows that were read under other units to the log's own, or raise Invalid."""
    ratios = {}
    for column in log.definition.number_columns:
        stated = written_in.units.get(column.unit_of or column.key)
        if not stated or stated == log.unit_of(column):
            continue
        if column.spellings:  # units such as watts, which only this column knows
            ratios[column.key] = written_in.formulas.ratio(column) / log.setup.formulas.ratio(
                column
            )
        else:
            ratios[column.key] = units.ratio(stated, log.unit_of(column))
    return [_converted(row, ratios) for row in rows] if ratios else list(rows)


def _converted(row: ParsedRow, ratios: Mapping[str, Fraction]) -> ParsedRow:
    numbers = dict(row.numbers)
    for key in numbers.keys() & ratios.keys():
        multiplied = ARITHMETIC.multiply(numbers[key], ratios[key].numerator)
        numbers[key] = read_cell_number(
            ARITHMETIC.divide(multiplied, ratios[key].denominator), signed=True
        )
    return row._replace(numbers=numbers)

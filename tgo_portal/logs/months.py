"""Working out a log's months from its stored rows. Nothing here is saved."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import timedelta

from django.db.models import Q, QuerySet

from methodologies.engine.cells import Slot
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from methodologies.logs import Derivation, ParsedRow, Reach, RowFault, derive
from methodologies.logs.herd import LONGEST_HOLD_DAYS
from methodologies.logs.register import TURN
from tgo_portal.monitoring.models import MonitoringPeriod

from .models import Log, LogMonth, LogRow
from .outdated import outdated_row_ids
from .queries import bearing_rows, parsed_rows, widened_to_neighbours

# After a change, a log up to this size has its periods worked out afresh, exactly as a case does.
# In a longer one only the months that the change bears on are, so that saving a row stays quick.
SHORT_LOG_ROWS = 1000


def affected_days(log: Log, rows: Sequence[ParsedRow]) -> Period:
    """Return the whole months whose readings can change with these rows."""
    days = Period(min(row.day for row in rows), max(row.end for row in rows))
    if log.definition.reach is Reach.NEIGHBOURING:
        near = widened_to_neighbours(log, days)
        held_until = days.end + timedelta(days=LONGEST_HOLD_DAYS - 1)  # as a last count is
        days = Period(near.start, near.end if near.end > days.end else held_until)
    return Period(Slot.of_month(days.start).first_day, Slot.of_month(days.end).last_day)


def derive_months(log: Log, period: MonitoringPeriod, days: Period | None = None) -> list[LogMonth]:
    """Work out the period's months, or at least those among these whole months."""
    span = whole = log.activity.days_in(period.span)
    if days and log.row_count > SHORT_LOG_ROWS:
        span = Period(max(span.start, days.start), min(span.end, days.end))
    rows = bearing_rows(log, span)
    derivation = derive(log.setup, parsed_rows(log, rows), span, whole=span == whole)
    if span != whole and rolls_over(derivation):
        return derive_months(log, period)
    unsupported = rows.filter(Q(source_file=None, attachments=None)).values_list("pk", flat=True)
    months = list(_as_months(log, period, derivation, set(map(str, unsupported))))
    files = _source_files(rows)
    for month in months:
        month.source_files = sorted(files[month.slot])
    return months


def _source_files(rows: QuerySet[LogRow]) -> defaultdict[str, set[int]]:
    """Find, by month, the files that rows with nothing attached were imported from."""
    imported = rows.filter(source_file__isnull=False, attachments=None).order_by()
    files = defaultdict[str, set[int]](set)
    for end, file in imported.values_list("end", "source_file").distinct():
        files[Slot.of_month(end)].add(file)
    return files


def rolls_over(derivation: Derivation) -> bool:
    """Say whether a dial rolls over, which is judged against the whole period's usual rise."""
    return any(TURN.key in each.numbers for each in derivation.rows)


def new_faults(
    log: Log, saved: Sequence[ParsedRow], removed: Collection[str] = ()
) -> list[RowFault]:
    """List the contradictions that saving these rows, and removing those ids, would bring.

    A saved row that has an `id` takes the place of the stored row with that id.
    """
    days = affected_days(log, saved)
    stored = parsed_rows(log, bearing_rows(log, days))
    gone = {*removed, *(row.id for row in saved)}
    after = [*(row for row in stored if row.id not in gone), *saved]
    if not (faults := derive(log.setup, after, days, whole=False).faults):
        return []
    known = {_identity(fault) for fault in derive(log.setup, stored, days, whole=False).faults}
    return [fault for fault in faults if _identity(fault) not in known]


def _identity(fault: RowFault) -> tuple[str, object]:
    return fault.code, fault.row.id if fault.row else fault.days


def _as_months(
    log: Log, period: MonitoringPeriod, derivation: Derivation, unsupported: set[str]
) -> Iterator[LogMonth]:
    faults = {
        slot: fault.message
        for fault in reversed(derivation.faults)
        for slot in (fault.days.months if fault.days else ())
    }
    outdated = outdated_row_ids(log)
    for slot, month in derivation.months.items():
        yield LogMonth(
            log=log,
            period=period,
            slot=slot,
            values={name: plain(v) for name, v in month.values.items() if v is not None},
            filled=month.filled,
            uncovered=[[str(days.start), str(days.end)] for days in month.uncovered],
            fault=faults.get(slot),
            row_count=len(month.rows),
            rows_without_evidence=sum(row.id in unsupported for row in month.rows),
            rows_with_outdated_evidence=sum(row.id in outdated for row in month.rows),
        )

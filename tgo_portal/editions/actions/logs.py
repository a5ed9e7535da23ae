"""Sharing a log's rows between an activity and the one that continues it.

A row that bears only on the later days is moved. One that bears on both sides, as a bill or a dial
reading can, is copied, and each activity counts only its own days of it. The caller holds the lock.
"""

from datetime import date

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from methodologies.engine.period import Period
from tgo_portal.core.formats import say
from tgo_portal.editions.move_days import DAY
from tgo_portal.editions.successors import common_parameters, method_fits
from tgo_portal.logs.models import Log, LogAttachment, LogRow
from tgo_portal.logs.queries import live_rows, rows_for_days
from tgo_portal.projects.models import Activity

from .copies import copy_of

_AT_ONCE = 500


def hand_over_logs(old: Activity, new: Activity, first_day: date) -> dict[int, int]:
    """Continue each log that still fits, and return the new one's id for each old one's."""
    ids = {}
    for log in _fitting_logs(old, new):
        continued = copy_of(log, activity=new)
        continued.save()
        later = _from(log, log.rows.all(), first_day)
        earlier = rows_for_days(log, log.rows.all(), Period(date.min, first_day - DAY))
        shared = list(later.filter(pk__in=earlier, voided=False))
        _move_rows(list(later.exclude(pk__in=earlier).values_list("pk", flat=True)), continued)
        for row in shared:
            _copy_row(row, continued)
        log.months.filter(period__start__gte=first_day).delete()
        _finish(log, continued)
        ids[log.pk] = continued.pk
    return ids


def give_back_logs(new: Activity, old: Activity, first_day: date) -> dict[int, int]:
    """Join each log to the one that it continues, and return that one's id for each."""
    ids = {}
    for log in _fitting_logs(new, old):
        former = old.logs.filter(**log.key._asdict(), method=log.method).first()
        if former is None:
            former = copy_of(log, activity=old)
            former.save()
        _drop_copies(log, former, first_day)
        log.rows.filter(end__lt=first_day).update(voided=True)  # earlier periods stay as they are
        _move_rows(list(log.rows.values_list("pk", flat=True)), former)
        former.complete_until = max(
            filter(None, [former.complete_until, log.complete_until]), default=None
        )
        _finish(log, former)
        log.attachments.all().delete()
        ids[log.pk] = former.pk
    return ids


def _fitting_logs(giver: Activity, taker: Activity) -> list[Log]:
    names = common_parameters(giver.methodology, taker.methodology)
    parameters = taker.methodology.parameters
    logs = giver.logs.filter(parameter__in=names)
    return [log for log in logs if method_fits(log.method, parameters[log.parameter])]


def _from(log: Log, rows: QuerySet[LogRow], first_day: date) -> QuerySet[LogRow]:
    return rows_for_days(log, rows, Period(first_day, date.max))


def _move_rows(ids: list[int], log: Log) -> None:
    for start in range(0, len(ids), _AT_ONCE):
        some = ids[start : start + _AT_ONCE]
        LogRow.objects.filter(pk__in=some).update(log=log)
        LogAttachment.objects.filter(row__in=some).update(log=log)


def _copy_row(row: LogRow, log: Log) -> None:
    twin = copy_of(row, log=log)
    twin.save()
    LogAttachment.objects.bulk_create(copy_of(a, log=log, row=twin) for a in row.attachments.all())


def _drop_copies(log: Log, former: Log, first_day: date) -> None:
    """Delete the rows that both logs hold. If they no longer agree, one would count twice."""
    own = {_content(row): row for row in live_rows(log)}
    shared = {_content(row): row for row in _from(former, live_rows(former), first_day)}
    if shared.keys() - own.keys() or (log.units, log.settings) != (former.units, former.settings):
        message = _(
            "The log of %(series)s differs before and after the move, in its settings or in a row "
            "that both hold. Make the two agree first."
        )
        raise ValidationError(message % {"series": say(log.label)})
    for content, kept in shared.items():
        files = own[content].attachments.all()
        copies = [copy_of(one, log=former, row=kept) for one in files]
        LogAttachment.objects.bulk_create(copies, ignore_conflicts=True)
        files.delete()
        own[content].delete()


def _content(row: LogRow) -> tuple[object, ...]:
    return row.day, row.time, row.end, row.ref, tuple(sorted(row.numbers.items()))


def _finish(giver: Log, taker: Log) -> None:
    """Copy the evidence of the whole log, and count both logs' rows again."""
    files = (copy_of(one, log=taker) for one in giver.attachments.filter(row=None))
    LogAttachment.objects.bulk_create(files, ignore_conflicts=True)
    for log in (giver, taker):
        log.row_count = log.rows.count()
        log.save(update_fields=["row_count", "complete_until"])

"""The warnings that a log has changed under a submitted period, or that its rows do not count."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from methodologies.engine.numbers import plain
from methodologies.engine.text import same
from tgo_portal.calculation.service import latest_snapshot
from tgo_portal.core import formats
from tgo_portal.logs.drift import ChangedMonth, changed_since_submission
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import live_rows
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod

from .activities import CheckedActivity
from .problems import CheckProblem, amount, months, spans, words


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    if checked.activity.methods:
        yield from _changed_logs(checked)
        yield from _logs_of_removed_sources(checked)


def _changed_logs(checked: CheckedActivity) -> Iterator[CheckProblem]:
    """Warn of them, since a row that has moved into this period would be counted twice."""
    earlier = checked.period.project.periods.filter(end__lt=checked.period.start)
    for period in earlier.exclude(status__in=OPEN):
        for log in dict.fromkeys(checked.logs.values()):
            changes = changed_since_submission(log, period)
            if changes and _was_submitted(log, period):
                yield _about_changes(checked, log, period, changes)


def _was_submitted(log: Log, period: MonitoringPeriod) -> bool:
    """Say whether the period's months came from this log, and not one of another method."""
    record = latest_snapshot(period).excerpt([log.activity_id]).activity(log.activity_id)
    used = record.case.get("logs", ()) if record else ()
    own = log.parameter, log.item, log.method
    return any((each["parameter"], each.get("item") or "", each["method"]) == own for each in used)


def _about_changes(
    checked: CheckedActivity, log: Log, submitted: MonitoringPeriod, changes: list[ChangedMonth]
) -> CheckProblem:
    first = changes[0]
    said = words(
        _(
            "The log of {series} has changed for {months} since {span} was submitted. "
            "In {first} it gave {was}, and now gives {now}."
        ),
        series=log.label,
        months=months([change.slot for change in changes]),
        span=spans([submitted.span]),
        first=months([first.slot]),
        was=amount(formats.measured(first.was), first.unit),
        now=amount(formats.measured(first.now), first.unit),
    )
    return CheckProblem(
        code="log_changed",
        message=said,
        url=f"{log.get_absolute_url()}?period={submitted.pk}",
        activity_id=checked.activity.pk,
        places=(log.key.cell(),),
        figures={c.slot: "" if c.now is None else plain(c.now) for c in changes},
    )


def _logs_of_removed_sources(checked: CheckedActivity) -> Iterator[CheckProblem]:
    """Warn of them, since unticking a source must not drop its emissions unseen."""
    for key, method in checked.activity.setup.methods.items():
        if key in checked.series:
            continue
        for log in checked.activity.logs.filter(**key._asdict(), method=method):
            rows = live_rows(log).filter(day__lte=checked.span.end, end__gte=checked.span.start)
            if count := rows.count():
                message = _(
                    "The log of {series} has rows in this period ({count}), which do not count, "
                    "because it is no longer a source of this activity."
                )
                yield CheckProblem(
                    code="log_unused",
                    message=words(message, series=log.label, count=same(f"{count:,}")),
                    url=log.get_absolute_url(),
                    activity_id=checked.activity.pk,
                    places=(key.cell(),),
                    figures={"rows": str(count)},
                )

"""The warning that a log no longer gives what the period before was submitted with."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from methodologies.engine.numbers import plain
from tgo_portal.core import formats
from tgo_portal.logs.drift import changed_since_submission

from .activities import CheckedActivity
from .problems import CheckProblem, amount, months, spans, words


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    """Warn of it, since a row that moved across the boundary would be counted twice."""
    logs = dict.fromkeys(checked.logs.values())
    if not logs:
        return
    previous = checked.period.project.periods.filter(end__lt=checked.period.start).last()
    if previous is None or previous.is_open:
        return
    for log in logs:
        if not (changes := changed_since_submission(log, previous)):
            continue
        first = changes[0]
        said = words(
            _(
                "The log of {series} has changed for {months} since {span} was submitted. "
                "In {first} it gave {was}, and now gives {now}."
            ),
            series=log.label,
            months=months([change.slot for change in changes]),
            span=spans([previous.span]),
            first=months([first.slot]),
            was=amount(formats.measured(first.was), first.unit),
            now=amount(formats.measured(first.now), first.unit),
        )
        yield CheckProblem(
            code="log_changed",
            message=said,
            url=f"{log.get_absolute_url()}?period={previous.pk}",
            activity_id=checked.activity.pk,
            places=(log.key.cell(),),
            figures={c.slot: "" if c.now is None else plain(c.now) for c in changes},
        )

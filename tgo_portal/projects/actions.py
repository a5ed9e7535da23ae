"""Changes to projects and their crediting periods."""

from datetime import date, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.forms import model_to_dict
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import log
from tgo_portal.core import formats

from .locks import lock
from .models import CreditingPeriod, Project

# Years in one crediting period, and how many a project may have.
TERMS: dict[str, tuple[int, int]] = {Project.Track.STANDARD: (7, 2), Project.Track.PREMIUM: (5, 3)}


@transaction.atomic
def create_project(*, project: Project, crediting_period: CreditingPeriod, user: User) -> Project:
    project.save()
    log.record(project.chain, user, "project.created", changes=changes_to(project, new=True))
    crediting_period.project = project
    save_crediting_period(crediting_period=crediting_period, user=user)
    return project


@transaction.atomic
def update_project(*, project: Project, user: User) -> None:
    lock(project)
    periods = list(project.crediting_periods.all())
    for period in periods:
        _check_term(project, period, len(periods), field="track")
    if changes := changes_to(project):
        project.save()
        log.record(project.chain, user, "project.changed", changes=changes)


@transaction.atomic
def delete_project(*, project: Project, user: User) -> None:
    """For one that was made by mistake. Its audit entries stay."""
    lock(project)
    log.record(project.chain, user, "project.removed")
    try:
        project.delete()
    except models.ProtectedError:
        raise ValidationError(
            _("Only a project with no periods, evidence or verification body can be removed.")
        ) from None


@transaction.atomic
def save_crediting_period(*, crediting_period: CreditingPeriod, user: User) -> None:
    period, project = crediting_period, crediting_period.project
    lock(project)
    check_order(period.start, period.end)
    others = project.crediting_periods.exclude(pk=period.pk)
    _check_term(project, period, others.count() + 1, field="end")
    if clash := others.filter(start__lte=period.end, end__gte=period.start).first():
        message = _("This overlaps the crediting period %(span)s.")
        raise ValidationError(message % {"span": formats.span(clash)})
    outside = models.Q(start__lt=period.start) | models.Q(end__gt=period.end)
    if period.pk and (stranded := period.monitoring_periods.filter(outside).first()):
        message = _("The monitoring period %(span)s would fall outside these dates.")
        raise ValidationError(message % {"span": formats.span(stranded)})
    if changes := changes_to(period, new=not period.pk):
        period.save()
        log.record(project.chain, user, "crediting_period.saved", changes=changes)


def check_order(start: date, end: date) -> None:
    if end < start:
        raise ValidationError({"end": _("The end is before the start.")})


def last_day(start: date, years: int) -> date:
    """The last day of a span of whole years."""
    first_of_month = date(start.year + years, start.month, 1)
    return first_of_month + timedelta(days=start.day - 2)


def changes_to(instance: models.Model, *, new: bool = False) -> dict[str, list[Any]]:
    """How an instance differs from its stored row."""
    stored = None if new else type(instance)._default_manager.get(pk=instance.pk)
    skipped = ["id", "project", "revision", "settled"]
    old = model_to_dict(stored, exclude=skipped) if stored else {}
    return log.differences(old, model_to_dict(instance, exclude=skipped))


def _check_term(project: Project, period: CreditingPeriod, count: int, *, field: str) -> None:
    years, most = TERMS[project.track]
    facts = {"track": project.get_track_display(), "years": years, "most": most}
    if period.end > (latest := last_day(period.start, years)):
        message = _("A %(track)s crediting period lasts %(years)s years, so it ends by %(day)s.")
        raise ValidationError({field: message % (facts | {"day": formats.day(latest)})})
    if count > most:
        message = _("A %(track)s project has at most %(most)s crediting periods.")
        raise ValidationError(message % facts)

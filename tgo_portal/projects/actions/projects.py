"""Changes to projects and their crediting periods."""

from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import changes_to
from tgo_portal.core import formats
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import CreditingPeriod, Project
from tgo_portal.projects.terms import TERMS, check_order, last_day

from .reasons import with_reason


@transaction.atomic
def create_project(*, project: Project, crediting_period: CreditingPeriod, user: User) -> Project:
    project.save()
    audit.record(project.chain, user, "project.created", changes=changes_to(project, new=True))
    crediting_period.project = project
    save_crediting_period(crediting_period=crediting_period, user=user)
    return project


@transaction.atomic
def update_project(*, project: Project, user: User, reason: str | None = None) -> None:
    lock(project)
    periods = list(project.crediting_periods.all())
    for period in periods:
        _check_term(project, period, len(periods), field="track")
    if changes := changes_to(project):
        project.save()
        event = audit.Event("project.changed", {"changes": changes})
        audit.record_all(project.chain, user, with_reason(project, [event], reason))


@transaction.atomic
def set_archived(*, project: Project, archived: bool, user: User) -> None:
    """Take the project off the home page, or bring it back. Nothing else about it changes."""
    lock(project)
    project.refresh_from_db(fields=["archived_at"])
    if archived != (project.archived_at is not None):
        project.archived_at = timezone.now() if archived else None
        project.save(update_fields=["archived_at"])
        audit.record(project.chain, user, "project.archived" if archived else "project.unarchived")


@transaction.atomic
def delete_project(*, project: Project, user: User) -> None:
    """Delete a project that was made by mistake. Its audit entries stay."""
    lock(project)
    audit.record(project.chain, user, "project.removed")
    try:
        project.delete()
    except models.ProtectedError:
        raise ValidationError(
            _("Only a project with no periods, evidence or verification body can be removed.")
        ) from None


@transaction.atomic
def save_crediting_period(
    *, crediting_period: CreditingPeriod, user: User, reason: str | None = None
) -> None:
    period, project = crediting_period, crediting_period.project
    lock(project)
    check_order(period.start, period.end)
    others = project.crediting_periods.exclude(pk=period.pk)
    _check_term(project, period, others.count() + 1, field="end")
    _check_expected_years(period)
    if clash := others.filter(start__lte=period.end, end__gte=period.start).first():
        message = _("This overlaps the crediting period %(span)s.")
        raise ValidationError(message % {"span": formats.span(clash)})
    outside = models.Q(start__lt=period.start) | models.Q(end__gt=period.end)
    if period.pk and (
        stranded := period.monitoring_periods.filter(outside).first()
        or period.external_periods.filter(outside, removed_at=None).first()
    ):
        message = _("The monitoring period %(span)s would fall outside these dates.")
        raise ValidationError(message % {"span": formats.span(stranded)})
    registered = project.crediting_periods.exclude(expected_er=None)
    if period.in_design and registered.filter(pk=period.pk).exists():
        message = _("A registered estimate can be changed, but not removed.")
        raise ValidationError({"expected_er": message})
    if changes := changes_to(period, new=not period.pk):
        data = {"changes": changes, "start": period.start, "end": period.end}
        events = with_reason(project, [audit.Event("crediting_period.saved", data)], reason)
        period.save()
        audit.record_all(project.chain, user, events)


def _check_expected_years(period: CreditingPeriod) -> None:
    spans = [row.span for row in period.expected.by_year]
    starts = [*(span.start for span in spans), period.end + timedelta(days=1)]
    due = [period.start, *(span.end + timedelta(days=1) for span in spans)]
    if spans and starts != due:
        raise ValidationError(_("The yearly figures must cover the crediting period exactly."))


def _check_term(project: Project, period: CreditingPeriod, count: int, *, field: str) -> None:
    years, most = TERMS[project.track]
    facts = {"track": project.get_track_display(), "years": years, "most": most}
    if period.end > (latest := last_day(period.start, years)):
        message = _("A %(track)s crediting period lasts %(years)s years, so it ends by %(day)s.")
        raise ValidationError({field: message % (facts | {"day": formats.day(latest)})})
    if count > most:
        message = _("A %(track)s project has at most %(most)s crediting periods.")
        raise ValidationError(message % facts)

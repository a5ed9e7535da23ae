"""Deleting a period or a project that was never submitted. The audit log keeps the fact."""

from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.logs.actions.logs import declare_complete
from tgo_portal.logs.actions.rows import save_rows
from tgo_portal.monitoring.actions import periods
from tgo_portal.monitoring.history import why_history_is_fixed
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.organisations.actions import members
from tgo_portal.projects.actions.projects import delete_project
from tgo_portal.projects.actions.revisions import mark_all_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project

from .contents import Contents, contents_of_period, contents_of_project
from .log_rows import is_complete_into, rows_of
from .relations import dependants


@transaction.atomic
def delete_draft_period(*, period: MonitoringPeriod, seen: str, user: User) -> None:
    """Delete a period with all that it holds. `seen` is the digest of what the user was shown."""
    lock(period.project)
    _check_exists(period)
    periods.lock_open(period)
    contents = contents_of_period(period)
    _check(contents, seen)
    _check_waste_history(period)
    log_rows = [(log, list(rows.values_list("pk", flat=True))) for log, rows in rows_of(period)]
    periods.record(period, user, "period.emptied", counts=contents.counts)
    _leave_practices_to_next(period)
    _delete_dependants(period)
    periods.delete_period(period=period, user=user)
    for log, ids in log_rows:
        if is_complete_into(log, period):
            declare_complete(log=log, until=period.start - timedelta(days=1), user=user)
        save_rows(log=log, void=ids, user=user)
    mark_all_totals_stale(period.project)  # later periods counted its waste


@transaction.atomic
def delete_draft_project(*, project: Project, seen: str, user: User) -> None:
    """Delete a project with all that it holds. `seen` is the digest of what the user was shown."""
    lock(project)
    _check_exists(project)
    contents = contents_of_project(project)
    _check(contents, seen)
    # No page shows a deleted project's own entries, so its organisation's log is told too.
    facts = {"title": project.title_th, "registration": project.registration}
    chain = members.chain(project.organisation)
    audit.record(chain, user, "project.deleted", project.chain, counts=contents.counts, **facts)
    _delete_dependants(project)
    delete_project(project=project, user=user)


def _check_exists(row: MonitoringPeriod | Project) -> None:
    if not type(row).objects.filter(pk=row.pk).exists():
        raise ValidationError(_("This has already been deleted."), code="stale")


def _check(contents: Contents, seen: str) -> None:
    if contents.obstacle:
        raise ValidationError(contents.obstacle)
    if seen != contents.digest:
        message = _("Nothing was deleted. Look at what it holds now, and confirm again.")
        raise ValidationError(message, code="stale")


def _check_waste_history(period: MonitoringPeriod) -> None:
    for activity in period.activities.prefetch_related("fixed_values"):
        waste = period.readings.filter(
            activity=activity, parameter__in=activity.setup.history_parameters
        )
        cells = [Cell(*row) for row in waste.values_list("parameter", "item", "slot")]
        if obstacle := why_history_is_fixed(period, activity, cells):
            raise ValidationError(obstacle)


def _leave_practices_to_next(period: MonitoringPeriod) -> None:
    """Keep the sources and methods on which later periods still rely."""
    following = period.project.periods.filter(start__gt=period.end).first()
    if following is None:
        return
    own = set(following.practices.values_list("code", "activity", "parameter"))
    for practice in period.practices.all():
        if (practice.code, practice.activity_id, practice.parameter) not in own:
            practice.period = following
            practice.save(update_fields=["period"])


def _delete_dependants(row: MonitoringPeriod | Project) -> None:
    for rows in dependants(row):
        if rows.exists():  # PostgreSQL refuses even an empty deletion from an append-only table
            rows.delete()

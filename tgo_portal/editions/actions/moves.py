"""Moving activities to a new edition or set-up from a day on, and taking a move back."""

from collections.abc import Sequence
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from methodologies.engine.methodology import Methodology
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core import formats
from tgo_portal.editions.move_days import DAY, move_days
from tgo_portal.editions.successors import editions_for, successor_of
from tgo_portal.projects.actions.reasons import with_reason
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity, FixedValue, Project
from tgo_portal.projects.signals import methods_changed, setup_changed

from .logs import give_back_logs, hand_over_logs
from .records import hand_over_records


@transaction.atomic
def move_activities(
    *,
    activities: Sequence[Activity],
    edition: Methodology,
    first_day: date,
    user: User,
    reason: str | None = None,
) -> list[Activity]:
    """End each activity the day before, and return those that continue them from this day."""
    project = activities[0].project
    lock(project)
    stored = project.activities.in_bulk([activity.pk for activity in activities])
    moved = []
    for activity in activities:
        old = stored.get(activity.pk)
        if not old or first_day not in move_days(old) or edition not in editions_for(old):
            message = _("%(activity)s can no longer be moved in this way. Please look again.")
            raise ValidationError(message % {"activity": activity.name}, code="stale")
        moved.append(_move(old, edition, first_day, user, reason))
    setup_changed.send(Activity, project=project)
    return moved


@transaction.atomic
def undo_move(*, activity: Activity, user: User) -> Activity:
    """Give an activity's days and records back to the one that it continues, and return that."""
    project = activity.project
    lock(project)
    new = project.activities.not_continued().filter(pk=activity.pk).exclude(original=None).first()
    if new is None or new.first_day is None:
        raise ValidationError(_("Only an activity's latest move can be undone."))
    _check_separate(project, new, new.first_day)
    old = Activity.predecessors_of([new])[new.pk][-1]
    old.last_day, old.is_continued = new.last_day, False
    old.save(update_fields=["last_day", "is_continued"])
    log_ids = give_back_logs(new, old, new.first_day)
    hand_over_records(new, old, new.first_day, log_ids)
    audit.record(project.chain, user, "activity.move_undone", _subject(old), activity=old.name)
    _delete(new, old)
    _recalculate(old, user)
    setup_changed.send(Activity, project=project)
    return old


def _move(
    old: Activity, edition: Methodology, first_day: date, user: User, reason: str | None
) -> Activity:
    new = successor_of(old, edition, first_day)
    new.save()
    values = (FixedValue(activity=new, **value._asdict()) for value in new.setup.values)
    FixedValue.objects.bulk_create(values)
    changes = {
        "code": [old.code, new.code],
        "version": [old.version, new.version],
        "first_day": [None, first_day],
    }
    event = audit.Event("activity.moved", {"activity": new.name, "changes": changes}, _subject(new))
    audit.record_all(old.project.chain, user, with_reason(old.project, [event], reason))
    old.last_day, old.is_continued = first_day - DAY, True
    old.save(update_fields=["last_day", "is_continued"])
    hand_over_records(old, new, first_day, hand_over_logs(old, new, first_day))
    _recalculate(new, user)
    return new


def _check_separate(project: Project, new: Activity, first_day: date) -> None:
    """Refuse once a period has been submitted with the move, or has days on both sides of it."""
    for period in project.periods.filter(end__gte=first_day):
        if new.settled or not period.is_open:
            raise ValidationError(_("A period has been submitted since this move, so it stays."))
        if period.start < first_day:
            message = _(
                "The period %(span)s has days on both sides of the move. Change its dates first."
            )
            raise ValidationError(message % {"span": formats.span(period)})


def _delete(new: Activity, old: Activity) -> None:
    new.clerk_files.update(site=old)
    new.attachments.filter(period=None).delete()
    new.readings.exclude(derived_from="").delete()
    try:
        new.delete()
    except ProtectedError:
        message = _("It has records for a source that the earlier edition lacks. Clear them first.")
        raise ValidationError(message) from None


def _recalculate(activity: Activity, user: User) -> None:
    mark_totals_stale(activity)
    methods_changed.send(Activity, activity=activity, user=user)


def _subject(activity: Activity) -> str:
    return f"activity:{activity.pk}"

"""Adding and changing many of a project's sites at once: all of them, or none."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import model_to_dict

from methodologies.engine.cells import SeriesKey
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import changes_to, differences
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import SETUP_FIELDS, Activity, FixedValue, Project
from tgo_portal.projects.shared import SharedSetup, Values
from tgo_portal.projects.signals import methods_changed, setup_changed, sites_added

from .activities import (
    check_settled_options,
    check_settled_values,
    has_settled_choices,
    keep_fuel_units,
    name_taken,
    save_activity,
    save_fixed_values,
    setup_event,
    value_events,
)
from .reasons import with_reason
from .revisions import mark_totals_stale


class _SiteChange(NamedTuple):
    """A site as it is to be saved, beside what is stored of it."""

    activity: Activity
    stored: Activity | None
    values: Values
    changes: Mapping[str, object]  # of the activity's own fields

    @property
    def old_values(self) -> Values:
        return self.stored.setup.values if self.stored else ()

    @property
    def changes_values(self) -> bool:
        return set(self.values) != set(self.old_values)

    @property
    def events(self) -> list[audit.Event]:
        of_values = value_events(self.activity, self.old_values, self.values)
        if not self.changes:
            return of_values
        return [setup_event(self.activity, self.changes, is_new=self.stored is None), *of_values]


@transaction.atomic
def add_site(
    *, activity: Activity, model: Activity | None, user: User, reason: str | None = None
) -> None:
    """Add an activity with its model's fixed values, and with what the other sites share."""
    lock(activity.project)
    vars(activity).pop("setup", None)
    values = SharedSetup.around(activity).values_for(activity.setup, model)
    save_activity(activity=activity, user=user, reason=reason)
    save_fixed_values(activity=activity, values=values, user=user, reason=reason)
    sites_added.send(Activity, activities=[activity], user=user)


@transaction.atomic
def save_sites(
    *,
    project: Project,
    sites: Sequence[tuple[Activity, Values]],
    user: User,
    reason: str | None = None,
) -> None:
    """Save each activity of one methodology, new or not, with all its fixed values.

    The checks and the audit entries are those of saving each alone, but each table is written once.
    """
    lock(project)
    stored = project.activities.in_bulk()
    Activity.load_setups(stored.values())
    _check_names([activity for activity, _values in sites], stored)
    edits = [_checked(activity, values, stored.get(activity.pk)) for activity, values in sites]
    new = Activity.objects.bulk_create(edit.activity for edit in edits if edit.stored is None)
    events = with_reason(project, [event for edit in edits for event in edit.events], reason)
    changed = [edit for edit in edits if edit.changes or edit.changes_values]
    _write(changed)
    audit.record_all(project.chain, user, events)
    for edit in changed:
        if edit.activity.methods or (edit.stored and edit.stored.methods):
            methods_changed.send(Activity, activity=edit.activity, user=user)
    setup_changed.send(Activity, project=project)
    if new:
        sites_added.send(Activity, activities=new, user=user)


@transaction.atomic
def save_shared_values(
    *,
    like: Activity,
    values: Mapping[SeriesKey, Values],
    everywhere: Collection[SeriesKey] = (),
    user: User,
    reason: str | None = None,
) -> int:
    """Change these series at the sites `like` this one that share them, and count the sites.

    A site that differs keeps its own value, unless the series is to be the same `everywhere`.
    """
    lock(like.project)
    shared = SharedSetup.around(like)
    replaced: dict[Activity, set[SeriesKey]] = {}
    for key in values.keys() & shared.values.keys():
        one = shared.values[key]
        for site in [*one.sites, *one.differing] if key in everywhere else one.sites:
            replaced.setdefault(site, set()).add(key)
    sites = []
    for site, keys in replaced.items():
        kept = [value for value in site.setup.values if value.series not in keys]
        new = (*kept, *(value for key in keys for value in values[key]))
        if set(new) != set(site.setup.values):
            sites.append((site, new))
    save_sites(project=like.project, sites=sites, user=user, reason=reason)
    return len(sites)


def _check_names(activities: Iterable[Activity], stored: Mapping[int, Activity]) -> None:
    taken = {activity.name for activity in stored.values()}
    for activity in activities:
        keeps_its_name = activity.pk in stored and stored[activity.pk].name == activity.name
        if activity.name in taken and not keeps_its_name:
            raise _naming(activity, name_taken())
        taken.add(activity.name)


def _checked(activity: Activity, values: Values, stored: Activity | None) -> _SiteChange:
    vars(activity).pop("setup", None)
    if stored is None:
        return _SiteChange(activity, None, values, changes_to(activity, new=True))
    try:
        check_settled_options(stored, activity)
        keep_fuel_units(stored, activity)
        if has_settled_choices(stored):
            check_settled_values(activity, stored.setup.values, values)
    except ValidationError as refusal:
        raise _naming(activity, refusal) from None
    old, new = (model_to_dict(one, SETUP_FIELDS) for one in (stored, activity))
    return _SiteChange(activity, stored, values, differences(old, new))


def _write(edits: Sequence[_SiteChange]) -> None:
    # An insert that updates on conflict takes a fraction of the time of `bulk_update`.
    Activity.objects.bulk_create(
        [edit.activity for edit in edits if edit.stored and edit.changes],
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=SETUP_FIELDS,
    )
    revalued = [edit for edit in edits if edit.changes_values]
    FixedValue.objects.filter(activity__in=[edit.activity for edit in revalued]).delete()
    FixedValue.objects.bulk_create(
        FixedValue(activity=edit.activity, **value._asdict())
        for edit in revalued
        for value in edit.values
    )
    mark_totals_stale(*(edit.activity for edit in edits))


def _naming(activity: Activity, refusal: ValidationError) -> ValidationError:
    """Say which site was refused."""
    return ValidationError([f"{activity.name}: {message}" for message in refusal.messages])

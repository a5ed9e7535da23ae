"""Adding and changing many of a project's sites at once: all of them, or none."""

from collections.abc import Collection, Mapping, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction

from methodologies.engine.cells import SeriesKey
from tgo_portal.accounts.models import User
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity, Project
from tgo_portal.projects.shared import SharedSetup, Values
from tgo_portal.projects.signals import setup_changed, sites_added

from .activities import save_activity, save_fixed_values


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
    """Save each activity of one methodology, new or not, with all its fixed values."""
    lock(project)
    new = [activity for activity, _values in sites if activity.pk is None]
    for activity, values in sites:
        try:
            save_activity(activity=activity, user=user, reason=reason, in_batch=True)
            save_fixed_values(
                activity=activity, values=values, user=user, reason=reason, in_batch=True
            )
        except ValidationError as refusal:
            raise _naming(activity, refusal) from None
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


def _naming(activity: Activity, refusal: ValidationError) -> ValidationError:
    """Say which site was refused. A missing reason concerns them all."""
    if "reason" in refusal.update_error_dict({}):
        return refusal
    return ValidationError([f"{activity.name}: {message}" for message in refusal.messages])

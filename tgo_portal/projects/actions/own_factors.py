"""Saving a factor that the library lacks, once for the whole project."""

from collections.abc import Collection

from django.db import transaction

from methodologies.engine.requirements import Series
from tgo_portal.accounts.models import User
from tgo_portal.projects.locks import lock
from tgo_portal.projects.missing_factors import FactorNeed
from tgo_portal.projects.models import Activity
from tgo_portal.projects.shared import Values

from .sites import save_sites


@transaction.atomic
def save_values_with_factors(
    *,
    activity: Activity,
    values: Values,
    factors: Collection[Series],
    user: User,
    reason: str | None = None,
) -> int:
    """Save an activity's fixed values, and these `factors` among them wherever they are needed.

    A series that has a different value keeps it. Return how many other activities changed.
    """
    lock(activity.project)
    stored = activity.project.activities.in_bulk()
    activities, here = list(stored.values()), stored[activity.pk]
    Activity.load_setups(activities)
    saved = {here: values}
    for series in factors:
        given = tuple(value for value in values if value.series == series.key)
        for other in FactorNeed(here, series).followers(activities):
            held = saved.get(other.activity, other.activity.setup.values)
            own = tuple(value for value in held if value.series == other.series.key)
            if set(own) == set(other.values):  # or else it was typed in the same form
                kept = (value for value in held if value not in own)
                saved[other.activity] = (*kept, *other.renamed(given))
    changed = [(one, new) for one, new in saved.items() if set(new) != set(one.setup.values)]
    save_sites(project=activity.project, sites=changed, user=user, reason=reason)
    vars(activity).pop("setup", None)
    return sum(one != here for one, _values in changed)

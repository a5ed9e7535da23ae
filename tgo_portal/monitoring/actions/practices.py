"""Saving the sources and methods that a project really uses."""

from collections.abc import Mapping

from django.db import transaction

from tgo_portal.accounts.models import User
from tgo_portal.audit.changes import differences
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.practices import PracticeWords, StatedPractices
from tgo_portal.projects.models import Activity

from .periods import lock_open, record


@transaction.atomic
def state_practices(
    *,
    period: MonitoringPeriod,
    code: str,
    activity: Activity | None,
    practices: Mapping[str, PracticeWords],
    user: User,
) -> None:
    """Save the words that differ from those in force, for one site or for all of a methodology."""
    lock_open(period)
    before = StatedPractices(period).written_for(code, activity.pk if activity else None)
    for parameter, words in practices.items():
        if changes := differences(
            before.get(parameter, PracticeWords())._asdict(), words._asdict()
        ):
            period.practices.update_or_create(
                code=code, activity=activity, parameter=parameter, defaults=words._asdict()
            )
            sites = activity.name if activity else code
            record(
                period, user, "practice.stated", sites=sites, parameter=parameter, changes=changes
            )

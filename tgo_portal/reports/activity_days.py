"""What a report says of an activity that has only part of the period, or continues another."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.core import formats


def sentences(activity: ActivityRecord) -> Iterator[str]:
    if activity.is_partial:
        words = _("Only the activity's own days in this period are counted: %(span)s.")
        yield words % {"span": formats.span(activity.result.period)}
    if activity.continues:
        former = activity.continues[-1]
        if former.version == activity.result.version:
            words = _("Until %(day)s the activity was monitored under an earlier set-up.")
        else:
            words = _("Until %(day)s the activity was monitored under version %(version)s.")
        yield words % {"day": formats.day(former.last_day), "version": former.version}

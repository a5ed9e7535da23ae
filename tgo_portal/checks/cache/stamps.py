"""What makes cached checks stale.

Every write to a project is in its audit log, and any entry outdates all its activities' checks
unless its code is listed here. So a new kind of write can be slow, but cannot leave them wrong.
"""

from datetime import date, timedelta

from django.db.models import Count, Max, QuerySet
from django.utils import timezone

from methodologies.engine.cells import Slot
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.totals.period_cache import period_stamps
from tgo_portal.checks import calibration_warnings
from tgo_portal.checks.activities import CheckedActivity
from tgo_portal.checks.problems import digest
from tgo_portal.monitoring.models import ExternalPeriod, MonitoringPeriod

_DAY = timedelta(days=1)

# The actions that record these raise the revision of each activity that they touch.
OF_ONE_ACTIVITY = (
    *("activity.added", "activity.changed", "fixed_value.changed"),
    *("reading.changed", "estimate.changed"),
    *("evidence.attached", "evidence.detached", "evidence.confirmed"),
    *("evidence.is_transcription", "evidence.is_export"),
    *("meter.added", "meter.changed", "meter.removed"),
    *("calibration.added", "calibration.changed", "calibration.removed"),
    *("meter_error.applied", "meter_error.withdrawn"),
    *("log.rows_added", "log.rows_voided", "log.settings_changed", "log.declared_complete"),
    *("log_row.corrected", "log_row.voided", "log_row.restored", "log_row.confirmed"),
    *("log.attached", "log.detached", "log_row.attached", "log_row.detached"),
)
# No activity's own checks read what these change. An import's figures have entries of their own.
OF_NO_ACTIVITY = (
    *("warning.explained", "warning.unexplained", "note.changed", "practice.stated"),
    *("period.pictures_changed", "project.pictures_changed"),
    *("period.described", "activity.removed", "project.archived", "project.unarchived"),
    *("evidence.added", "evidence.described", "evidence.removed"),
    *("factor_request.made", "factor_request.answered"),
    *("document.added", "document.removed"),
    *("forecast.quantity_changed", "forecast.described", "forecast.registered"),
    *("import.accepted", "import.undone", "import.rows_accepted", "import.rows_undone"),
    *("engagement.started", "engagement.materiality", "engagement.ended"),
    *("engagement.invited", "engagement.cancelled", "engagement.accepted", "engagement.declined"),
    *("engagement.team_named", "engagement.declared"),
    *("finding.raised", "finding.replied", "finding.closed", "finding.reopened"),
    *("finding.withdrawn", "finding.due_date"),
)


def period_stamp(period: MonitoringPeriod) -> str:
    """Return a text that changes whenever any of the period's checks or explanations could."""
    last_entry = _entries(period).first()
    # These are the only records of another project that a check reads.
    elsewhere = ExternalPeriod.objects.filter(project__organisation=period.project.organisation_id)
    records = elsewhere.values_list("project__registration").order_by("project__registration")
    marks = list(records.annotate(Max("pk"), Count("removed_at")))
    day = min(timezone.localdate(), period.end + _DAY)
    return digest([period_stamps([period])[period.pk], last_entry, str(day), marks])


def last_shared_change(period: MonitoringPeriod) -> int | None:
    """Return the number of the last audit entry that may bear on every activity."""
    return _entries(period).exclude(code__in=(*OF_ONE_ACTIVITY, *OF_NO_ACTIVITY)).first()


def expiry(checked: CheckedActivity, today: date) -> date:
    """Return the first day on which the date alone may change an activity's checks."""
    if today > checked.span.end:
        return date.max
    next_month = Slot.of_month(today).last_day + _DAY  # its readings are no longer in the future
    return min(next_month, calibration_warnings.next_change(checked, today))


def _entries(period: MonitoringPeriod) -> "QuerySet[Entry, int]":
    entries = Entry.objects.filter(chain=period.project.chain).order_by("-number")
    return entries.values_list("number", flat=True)

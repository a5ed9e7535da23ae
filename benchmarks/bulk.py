"""The three big tables, filled with SQL: a model for each of a million rows would take minutes."""

from collections.abc import Iterable

from django.db import connection
from django.utils import timezone

from tgo_portal.accounts.models import User
from tgo_portal.evidence.models import Evidence
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.projects.models import Project

Figure = tuple[str, str, str, str, str]  # parameter, item, slot, value, unit

_NO_HASH = "0" * 64


def add_readings(activity_period: ActivityPeriod, figures: Iterable[Figure], user: User) -> None:
    rows = list(figures)
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    _execute(
        f"""
        INSERT INTO monitoring_reading (period_id, activity_id, saved_by_id, saved_at,
            entered, source, parameter, item, slot, value, unit)
        SELECT %s, %s, %s, %s, '', '', *
        FROM (VALUES {", ".join(["(%s, %s, %s, %s, %s)"] * len(rows))}) AS figures
        """,
        *(activity_period.period.pk, activity_period.activity.pk, user.pk, now),
        *(field for row in rows for field in row),
    )


def attach_a_file(activity_period: ActivityPeriod, user: User) -> None:
    """Attach one file to each of the activity's readings. The file itself is not stored."""
    period, activity = activity_period
    name = f"log-{activity.pk}.csv"
    log = Evidence.objects.create(
        project=period.project, name=name, sha256=_NO_HASH, size=1, added_by=user
    )
    _execute(
        """
        INSERT INTO evidence_attachment (evidence_id, period_id, activity_id, parameter, item, slot)
        SELECT %s, period_id, activity_id, parameter, item, slot
        FROM monitoring_reading WHERE period_id = %s AND activity_id = %s
        """,
        *(log.pk, period.pk, activity.pk),
    )


def audit_readings(project: Project) -> None:
    """Add an audit entry for each reading, unhashed, so that the audit log has its real length."""
    _execute(
        """
        INSERT INTO audit_entry
            (chain, number, at, user_id, user_name, code, subject, data, previous_hash, hash)
        SELECT %s, row_number() OVER (), saved_at, saved_by_id, '', 'reading.changed',
            'reading:' || period_id || ':' || activity_id || ':' || slot || ':' || parameter
                || ':' || item,
            '{}', %s, %s
        FROM monitoring_reading
        WHERE activity_id IN (SELECT id FROM projects_activity WHERE project_id = %s)
        """,
        *(project.chain, _NO_HASH, _NO_HASH, project.pk),
    )


def _execute(statement: str, *values: str | int | None) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement, values)

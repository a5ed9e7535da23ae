"""Downloading an activity's template, and its readings."""

import io

from django.http import FileResponse, HttpRequest
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from tgo_portal.imports import workbook
from tgo_portal.monitoring.access import activity_period_for_entry
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity


@require_safe
def template(request: HttpRequest, period_id: int, activity_id: int) -> FileResponse:
    period, activity = activity_period_for_entry(request, period_id, activity_id)
    return _download(workbook.template(period, activity), _("template"), period, activity)


@require_safe
def export(request: HttpRequest, period_id: int, activity_id: int) -> FileResponse:
    period, activity = activity_period_for_entry(request, period_id, activity_id)
    return _download(workbook.export(period, activity), _("readings"), period, activity)


def _download(
    content: bytes, kind: str, period: MonitoringPeriod, activity: Activity
) -> FileResponse:
    name = "".join(c if c.isprintable() and c not in '/\\"' else "_" for c in activity.name[:60])
    filename = f"{name} {period.start:%Y-%m} {kind}.xlsx"
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=filename)

"""Fetching the logs and rows that the user may see."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.projects.access import activities_for_entry, projects_for

from .models import Log, LogRow


def log_for(request: HttpRequest, log_id: int) -> Log:
    logs = Log.objects.select_related("activity__project")
    return get_object_or_404(logs, activity__project__in=projects_for(request), pk=log_id)


def log_for_entry(request: HttpRequest, log_id: int) -> Log:
    logs = Log.objects.select_related("activity__project")
    return get_object_or_404(logs, activity__in=activities_for_entry(request), pk=log_id)


def row_for_entry(request: HttpRequest, row_id: int) -> LogRow:
    rows = LogRow.objects.select_related("log__activity__project", "added_by", "source_file")
    return get_object_or_404(rows, log__activity__in=activities_for_entry(request), pk=row_id)

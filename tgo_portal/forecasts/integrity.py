"""Checking that registered forecasts are still as they were frozen."""

from collections.abc import Iterator

from tgo_portal.audit.models import Entry
from tgo_portal.calculation.models import RegisteredForecast
from tgo_portal.projects.models import Project


def differing_forecasts(project: Project) -> Iterator[str]:
    """Check a project's forecasts against their hashes and its audit log, under its lock."""
    entries = Entry.objects.filter(chain=project.chain, code="forecast.registered")
    logged = {e.data.get("forecast_id"): e.data for e in entries if isinstance(e.data, dict)}
    for registered in RegisteredForecast.objects.filter(crediting_period__project=project):
        data = logged.pop(registered.pk, {})
        if not registered.is_intact:
            yield f"{registered} does not match its hash"
        if (data.get("sha256"), data.get("version")) != (registered.sha256, registered.version):
            yield f"{registered} differs from its audit entry"
    yield from (f"forecast {pk} is in the audit log but has been removed" for pk in logged)

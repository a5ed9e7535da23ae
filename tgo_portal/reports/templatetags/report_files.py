from typing import Any

from django import template

from tgo_portal.calculation.models import Snapshot
from tgo_portal.reports.offers import Offer

register = template.Library()


@register.inclusion_tag("reports/files.html")
def submitted_files(snapshot: Snapshot, url: str) -> dict[str, Any]:
    return Offer(snapshot.period, snapshot).panel(url)

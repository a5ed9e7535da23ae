"""The Report tab's panel for the sources and methods that the project really used."""

from collections import Counter
from typing import Any

from django import template
from django.http import HttpRequest
from django.utils.translation import gettext as _

from tgo_portal.core.site_lists import site_options
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.practices import StatedPractices
from tgo_portal.projects.models import Activity
from tgo_portal.reports.practice_forms import PracticesForm

register = template.Library()


@register.inclusion_tag("reports/practices.html")
def practices_panel(request: HttpRequest, period: MonitoringPeriod) -> dict[str, Any]:
    """Give a form for each methodology, or for the one site that `?site=` names."""
    stated, sites = (
        StatedPractices(period),
        list(period.activities.only("name", "code", "project")),
    )
    counts = Counter(site.code for site in sites)
    chosen = next((site for site in sites if str(site.pk) == request.GET.get("site")), None)
    codes = [chosen.code] if chosen else counts
    forms = (PracticesForm(None, stated, period, code, chosen) for code in codes)
    names = {
        site.pk: _name(site, stated)
        for site in sites
        if counts[site.code] > 1 or stated.written_for(site.code, site.pk)
    }
    return {
        "period": period,
        "forms": [(form, counts[form.code]) for form in forms if form.parameters],
        "chosen": chosen,
        "site_options": site_options(names, chosen.pk if chosen else None),
    }


def _name(site: Activity, stated: StatedPractices) -> str:
    has_own = any(map(any, stated.written_for(site.code, site.pk).values()))
    return site.name + (" (" + _("has its own words") + ")" if has_own else "")

"""A clerk's home page, and the page of one site."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role
from tgo_portal.clerks.figures import slots_without_evidence
from tgo_portal.clerks.missing import progress_of, progress_of_clerk
from tgo_portal.logs.queries import logs_of
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.projects.access import activity_for_entry

PAGE_SIZE = 20


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = user_as(request, Role.CLERK)
    sites = sorted(progress_of_clerk(user, timezone.localdate()), key=lambda one: not one.missing)
    page = Paginator(sites, PAGE_SIZE).get_page(request.GET.get("page"))
    logs = logs_of(site.activity for site in page)
    rows = [(site, [log for log in logs if log.activity == site.activity]) for site in page]
    context = {"page": page, "rows": rows, "organisations": user.organisations_as(Role.CLERK)}
    return render(request, "clerks/home.html", context)


@require_safe
def site(request: HttpRequest, activity_id: int) -> HttpResponse:
    activity = activity_for_entry(request, activity_id)
    (progress,) = progress_of([activity], timezone.localdate())
    periods = list(dict.fromkeys(month.period for month in progress.months))
    lacking = {one: slots_without_evidence(ActivityPeriod(one, activity)) for one in periods}
    context = {
        "activity": activity,
        "months": [(month, month.slot in lacking[month.period]) for month in progress.months],
        "periods": periods,
        "logs": logs_of([activity]),
    }
    return render(request, "clerks/site.html", context)

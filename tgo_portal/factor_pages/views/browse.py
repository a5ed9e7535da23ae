"""The pages that show the factor library and its history."""

from itertools import groupby
from operator import attrgetter

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import lines
from tgo_portal.calculation.used_factors import outdated_versions
from tgo_portal.core import files
from tgo_portal.factor_pages import history
from tgo_portal.factor_pages.access import factor_for, factors_for, is_admin, series_named
from tgo_portal.factor_pages.missing_years import missing_years
from tgo_portal.factors import audit_events
from tgo_portal.factors.models import CHAIN, YEARLY, ApprovalRequest, Factor, FactorSeries
from tgo_portal.factors.published import PublishedFactors

_ENTRIES = Entry.objects.filter(chain=CHAIN).order_by("-number")


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(
        request, "factor_pages/index.html", {"groups": _by_series(PublishedFactors.now().factors)}
    )


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.ADMIN)
    published = PublishedFactors.now()
    unconfirmed = [factor for factor in published.factors if not factor.confirmed]
    approvals = ApprovalRequest.objects.select_related("draft", "asked_by").defer("content")
    drafts = Factor.objects.filter(status=Factor.Status.DRAFT).order_by("pk")
    context = {
        "missing_years": list(missing_years().items()),
        "unconfirmed": [pair for pair in _by_series(unconfirmed) if pair[1]],
        "approvals": approvals,
        "drafts": drafts.exclude(pk__in=approvals.exclude(draft=None).values("draft")),
        "incomplete_fuels": published.incomplete_fuels.items(),
    }
    return render(request, "factor_pages/home.html", context)


@require_safe
def series(request: HttpRequest, series: str) -> HttpResponse:
    named = series_named(series)
    factors = sorted(
        factors_for(request).filter(series=named), key=attrgetter("key", "first_day", "pk")
    )
    items = {f.item: f.label for f in sorted(factors, key=attrgetter("pk"))}
    item = request.GET.get("item", "")
    item = item if item in items else next(iter(items), "")
    by_unit = groupby((factor for factor in factors if factor.item == item), attrgetter("unit"))
    groups = [list(group) for _, group in by_unit]
    context = {
        "series": named,
        "yearly": named in YEARLY,
        "item": item,
        "items": list(items.items()),
        "groups": [(group[::-1], history.chart(group)) for group in groups],
    }
    return render(request, "factor_pages/series.html", context)


@require_safe
def factor(request: HttpRequest, factor_id: int) -> HttpResponse:
    found = factor_for(request, factor_id)
    entries = _ENTRIES.filter(subject=audit_events.subject(found)) if is_admin(request) else []
    context = {"factor": found, "lines": lines(entries)}
    if is_admin(request):
        superseded = [found] if found.superseded_by_id else list(found.supersedes.all())
        context["outdated_versions"] = outdated_versions(superseded, PublishedFactors.now())
    return render(request, "factor_pages/factor.html", context)


@require_safe
def announcement(request: HttpRequest, factor_id: int) -> HttpResponseBase:
    found = factor_for(request, factor_id)
    if not found.file_sha256:
        raise Http404
    return files.serve(found.file_sha256, found.file_name, inline=True)


@require_safe
def log(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.ADMIN)
    page = Paginator(_ENTRIES, 30).get_page(request.GET.get("page"))
    return render(request, "factor_pages/log.html", {"page": page, "lines": lines(page)})


def _by_series(factors: list[Factor]) -> list[tuple[FactorSeries, list[Factor]]]:
    return [
        (each, [factor for factor in factors if factor.series == each]) for each in FactorSeries
    ]

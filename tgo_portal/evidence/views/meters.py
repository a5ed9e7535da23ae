"""The pages for meters and their calibrations."""

from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.site_lists import FEW_SITES, chosen_site, page_of_sites
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.evidence.access import calibration_for, meter_for
from tgo_portal.evidence.actions.meters import delete_calibration, delete_meter
from tgo_portal.evidence.addresses import meters_url
from tgo_portal.evidence.meter_forms import CalibrationForm, MeterForm
from tgo_portal.evidence.models import AppliedMeterError, Calibration, Meter
from tgo_portal.projects.access import project_for
from tgo_portal.projects.models import Project


@require_safe
def register(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    names, meters = project.site_names(), Meter.objects.filter(activity__project=project)
    site = chosen_site(names, request.GET) if len(names) > FEW_SITES else None
    if site:
        meters = meters.filter(activity=site)
    elif len(names) > FEW_SITES:
        return _by_site(request, project, names)
    calibrations = Prefetch("calibrations", Calibration.objects.select_related("certificate"))
    applied = Prefetch("applied_errors", AppliedMeterError.objects.select_related("period"))
    meters = meters.select_related("activity").prefetch_related(calibrations, applied)
    context = {"project": project, "site": site, "meters": meters}
    return render(request, "evidence/meters.html", context)


def _by_site(request: HttpRequest, project: Project, names: dict[int, str]) -> HttpResponse:
    page = page_of_sites(names, request.GET)
    by_site: dict[int, list[Meter]] = {pk: [] for pk in page}
    for meter in (
        Meter.objects.filter(activity__in=by_site)
        .select_related("activity")
        .prefetch_related("calibrations")
    ):
        by_site[meter.activity_id].append(meter)
    context = {"project": project, "names": names, "page": page, "by_site": by_site}
    return render(request, "evidence/meter_list.html", context)


@form_page
def new_meter(request: HttpRequest, project_id: int) -> HttpResponse:
    return _meter_page(request, project_for(request, project_id), None)


@form_page
def edit_meter(request: HttpRequest, meter_id: int) -> HttpResponse:
    meter = meter_for(request, meter_id)
    return _meter_page(request, meter.activity.project, meter)


@require_POST
def remove_meter(request: HttpRequest, meter_id: int) -> HttpResponse:
    meter = meter_for(request, meter_id)
    with refusal_shown(request):
        delete_meter(meter=meter, user=user_of(request))
    return redirect(meters_url(meter.activity))


@form_page
def new_calibration(request: HttpRequest, meter_id: int) -> HttpResponse:
    return _calibration_page(request, Calibration(meter=meter_for(request, meter_id)))


@form_page
def edit_calibration(request: HttpRequest, meter_id: int, calibration_id: int) -> HttpResponse:
    return _calibration_page(request, calibration_for(request, meter_id, calibration_id))


@require_POST
def remove_calibration(request: HttpRequest, meter_id: int, calibration_id: int) -> HttpResponse:
    calibration = calibration_for(request, meter_id, calibration_id)
    delete_calibration(calibration=calibration, user=user_of(request))
    return redirect(meters_url(calibration.meter.activity))


def _meter_page(request: HttpRequest, project: Project, meter: Meter | None) -> HttpResponse:
    names, sites = project.site_names(), project.activities.all()
    if len(names) > FEW_SITES:  # too many to offer every site's series
        named = request.GET.get("site") or request.GET.get("measures", "").partition("|")[0]
        if not (site := meter.activity_id if meter else chosen_site(names, {"site": named})):
            listed = {"project": project, "names": names, "page": page_of_sites(names, request.GET)}
            return render(request, "evidence/meter_site.html", listed)
        sites = sites.filter(pk=site)
    form = MeterForm(sites, posted(request), meter)
    form.initial.setdefault("measures", request.GET.get("measures"))
    if form.is_valid():
        with errors_on(form):
            return redirect(meters_url(form.save_as(user_of(request)).activity))
    context = {"project": project, "form": form, "meter": meter}
    return render(request, "evidence/meter.html", context)


def _calibration_page(request: HttpRequest, calibration: Calibration) -> HttpResponse:
    form = CalibrationForm(calibration, posted(request), request.FILES or None)
    if form.is_valid():
        with errors_on(form):
            form.save_as(user_of(request))
            return redirect(meters_url(calibration.meter.activity))
    context = {"project": form.project, "form": form, "calibration": calibration}
    return render(request, "evidence/calibration.html", context)

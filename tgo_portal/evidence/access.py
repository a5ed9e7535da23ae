"""Fetching evidence, meters and calibrations that the user may see."""

from django.db.models import Q
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.projects.access import projects_for, sites_of_clerk

from .models import Calibration, Evidence, Meter


def evidence_for_entry(request: HttpRequest, evidence_id: int) -> Evidence:
    """Return a file to its project's developers, or to the clerks of the site it came from."""
    own = Q(project__in=projects_for(request)) | Q(site__in=sites_of_clerk(user_of(request)))
    return get_object_or_404(Evidence, own, pk=evidence_id)


def meter_for(request: HttpRequest, meter_id: int) -> Meter:
    meters = Meter.objects.select_related("activity__project")
    return get_object_or_404(meters, activity__project__in=projects_for(request), pk=meter_id)


def calibration_for(request: HttpRequest, meter_id: int, calibration_id: int) -> Calibration:
    return get_object_or_404(meter_for(request, meter_id).calibrations, pk=calibration_id)

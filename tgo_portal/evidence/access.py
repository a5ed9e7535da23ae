"""Fetching evidence, meters and calibrations that the user may see."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.projects.access import projects_for

from .models import Calibration, Evidence, Meter


def evidence_for(request: HttpRequest, evidence_id: int) -> Evidence:
    return get_object_or_404(Evidence, project__in=projects_for(request), pk=evidence_id)


def meter_for(request: HttpRequest, meter_id: int) -> Meter:
    meters = Meter.objects.select_related("activity__project")
    return get_object_or_404(meters, activity__project__in=projects_for(request), pk=meter_id)


def calibration_for(request: HttpRequest, meter_id: int, calibration_id: int) -> Calibration:
    return get_object_or_404(meter_for(request, meter_id).calibrations, pk=calibration_id)

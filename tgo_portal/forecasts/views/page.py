"""The forecast page."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from tgo_portal.core.views import form_page
from tgo_portal.projects.access import project_for


@form_page
def forecast(request: HttpRequest, project_id: int) -> HttpResponse:
    return render(request, "forecasts/forecast.html", {"project": project_for(request, project_id)})

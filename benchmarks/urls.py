"""The portal's routes, and two more that the benchmarks measure against."""

import os

from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils.html import format_html

from tgo_portal import urls


def minimal(request: HttpRequest) -> HttpResponse:
    """The baseline: the middleware, the session and the user, and not even a template."""
    return HttpResponse(format_html("<!doctype html><title>{}</title>", request.user))


def worker(request: HttpRequest) -> HttpResponse:
    """Which process holds this connection."""
    return HttpResponse(str(os.getpid()))


urlpatterns = [
    *urls.urlpatterns,
    path("minimal/", minimal, name="minimal"),
    path("worker/", worker, name="worker"),
]

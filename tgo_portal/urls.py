"""The root of the routes. Each app states its own in full, under its own namespace."""

from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

APPS = (
    "dashboard",
    "accounts",
    "organisations",
    "notifications",
    "projects",
    "monitoring",
    "evidence",
    "logs",
    "calculation",
    "checks",
    "imports",
    "imports.bills",
    "grid",
    "reports",
    "verification",
    "factor_pages",
    "deletion",
    "api",
    "operations",
)

urlpatterns = [
    path("language/", login_not_required(set_language), name="set_language"),
    *(path("", include(f"tgo_portal.{app}.urls")) for app in APPS),
]

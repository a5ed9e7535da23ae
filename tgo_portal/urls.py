"""The root of the routes. Each app states its own in full, under its own namespace."""

from django.urls import include, path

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
    "imports.bulk",
    "grid",
    "sites",
    "reports",
    "report_content",
    "forecasts",
    "verification",
    "factor_pages",
    "deletion",
    "editions",
    "quick_estimates",
    "factor_requests",
    "clerks",
    "api",
    "operations",
    "form_guard",
    "core",
)

urlpatterns = [path("", include(f"tgo_portal.{app}.urls")) for app in APPS]

"""The routes of the checks pages."""

from django.urls import path

from . import meter_error_page, views

app_name = "checks"
urlpatterns = [
    path("periods/<int:period_id>/checks/", views.period_checks, name="period"),
    path(
        "periods/<int:period_id>/checks/meters/<int:meter_id>/",
        meter_error_page.meter_error,
        name="meter_error",
    ),
]

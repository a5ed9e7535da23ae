"""The route of the checks page."""

from django.urls import path

from . import views

app_name = "checks"
urlpatterns = [path("periods/<int:period_id>/checks/", views.period_checks, name="period")]

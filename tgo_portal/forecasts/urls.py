"""The routes of the forecast pages."""

from django.urls import path

from .views import page, pdd

FORECAST = "projects/<int:project_id>/forecast"

app_name = "forecasts"
urlpatterns = [
    path(f"{FORECAST}/", page.forecast, name="forecast"),
    path(f"{FORECAST}/trace/<int:activity_id>/", page.step, name="step"),
    path(f"{FORECAST}/pdd/", pdd.pdd, name="pdd"),
    path(f"{FORECAST}/file/", pdd.file, name="file"),
]

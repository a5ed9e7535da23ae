"""The routes of the forecast pages."""

from django.urls import path

from .views import page

FORECAST = "projects/<int:project_id>/forecast"

app_name = "forecasts"
urlpatterns = [
    path(f"{FORECAST}/", page.forecast, name="forecast"),
]

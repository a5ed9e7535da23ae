"""The routes that open and move a period."""

from django.urls import path

from . import views

app_name = "monitoring"
urlpatterns = [
    path("projects/<int:project_id>/periods/new/", views.open_period, name="open"),
    path("periods/<int:period_id>/dates/", views.dates, name="dates"),
]

"""The routes of the report page and its downloads."""

from django.urls import path

from . import views

app_name = "reports"
urlpatterns = [
    path("periods/<int:period_id>/report/", views.period_page, name="period"),
    path("periods/<int:period_id>/report/draft/", views.period_files, name="draft"),
    path("periods/<int:period_id>/report/<int:version>/", views.period_files, name="version"),
]

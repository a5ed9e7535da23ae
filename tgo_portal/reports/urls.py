"""The routes of the report page, its downloads and the form templates."""

from django.urls import path

from . import practice_views, views
from .form_templates.views import templates_page

app_name = "reports"
urlpatterns = [
    path("periods/<int:period_id>/report/", views.period_page, name="period"),
    path("periods/<int:period_id>/report/draft/", views.period_files, name="draft"),
    path("periods/<int:period_id>/report/<int:version>/", views.period_files, name="version"),
    path("word-forms/", templates_page, name="form_templates"),
    path(
        "periods/<int:period_id>/report/practices/", practice_views.save_practices, name="practices"
    ),
]

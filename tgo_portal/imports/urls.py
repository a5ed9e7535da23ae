"""The routes of the import pages."""

from django.urls import path

from . import views

app_name = "imports"

_SHEET = "periods/<int:period_id>/activities/<int:activity_id>"

urlpatterns = [
    path(f"{_SHEET}/import/", views.start, name="start"),
    path(f"{_SHEET}/import/forget/", views.forget, name="forget"),
    path(f"{_SHEET}/template.xlsx", views.template, name="template"),
    path(f"{_SHEET}/readings.xlsx", views.export, name="export"),
    path("import-drafts/<int:draft_id>/", views.preview, name="preview"),
    path("import-drafts/<int:draft_id>/progress/", views.progress, name="progress"),
    path("import-drafts/<int:draft_id>/discard/", views.discard, name="discard"),
    path("imports/<int:import_id>/undo/", views.undo, name="undo"),
]

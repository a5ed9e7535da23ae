"""The routes of the import pages."""

from django.urls import path

from .views import downloads, drafts, start

app_name = "imports"

_SHEET = "periods/<int:period_id>/activities/<int:activity_id>"

urlpatterns = [
    path(f"{_SHEET}/import/", start.start, name="start"),
    path(f"{_SHEET}/import/forget/", start.forget, name="forget"),
    path(f"{_SHEET}/template.xlsx", downloads.template, name="template"),
    path(f"{_SHEET}/readings.xlsx", downloads.export, name="export"),
    path("import-drafts/<int:draft_id>/", drafts.preview, name="preview"),
    path("import-drafts/<int:draft_id>/sheet/", drafts.sheet, name="sheet"),
    path("import-drafts/<int:draft_id>/column/", drafts.column, name="column"),
    path("import-drafts/<int:draft_id>/decide/", drafts.decide, name="decide"),
    path("import-drafts/<int:draft_id>/logs/", drafts.log_options, name="log_options"),
    path("import-drafts/<int:draft_id>/restart/", drafts.restart, name="restart"),
    path("import-drafts/<int:draft_id>/progress/", drafts.progress, name="progress"),
    path("import-drafts/<int:draft_id>/discard/", drafts.discard, name="discard"),
    path("imports/<int:import_id>/undo/", start.undo, name="undo"),
]

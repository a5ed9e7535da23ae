"""The routes of the table of sites, of what they share, and of their board."""

from django.urls import path

from .board import views as board
from .shared import views as shared
from .table import views as table

_SITES = "projects/<int:project_id>/activities/"

app_name = "sites"
urlpatterns = [
    path(_SITES + "table/", table.table, name="table"),
    path(_SITES + "table/download/", table.download, name="download"),
    path(_SITES + "shared/values/", shared.values, name="shared_values"),
    path(_SITES + "shared/evidence/", shared.evidence, name="shared_evidence"),
    path("periods/<int:period_id>/sites/", board.board, name="board"),
]

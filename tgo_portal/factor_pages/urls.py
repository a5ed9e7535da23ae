"""The routes of the factor pages."""

from django.urls import path

from .views import approvals, browse, edit, transfer

app_name = "factor_pages"
urlpatterns = [
    path("factors/", browse.index, name="index"),
    path("factors/home/", browse.home, name="home"),
    path("factors/log/", browse.log, name="log"),
    path("factors/export/", transfer.export, name="export"),
    path("factors/import/", transfer.upload, name="import"),
    path("factors/import/preview/", transfer.preview, name="import_preview"),
    path("factors/approvals/<int:approval_id>/close/", approvals.send_back, name="send_back"),
    path("factors/series/<slug:series>/", browse.series, name="series"),
    path("factors/series/<slug:series>/add/", edit.add, name="add"),
    path("factors/series/<slug:series>/confirm/", edit.confirm, name="confirm"),
    path("factors/<int:factor_id>/", browse.factor, name="factor"),
    path("factors/<int:factor_id>/announcement/", browse.announcement, name="announcement"),
    path("factors/<int:factor_id>/correct/", edit.correct, name="correct"),
    path("factors/<int:factor_id>/edit/", edit.edit, name="edit"),
    path("factors/<int:factor_id>/discard/", edit.discard, name="discard"),
    path("factors/<int:factor_id>/publish/", edit.publish, name="publish"),
]

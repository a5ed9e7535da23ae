"""The routes of the evidence and meter pages."""

from django.urls import URLPattern, URLResolver, include, path

from .views import attaching, choices, documents, files, meters

_period = [
    path("", files.period_files, name="period"),
    path("<int:activity_id>/", attaching.readings, name="attach"),
    path("<int:activity_id>/cells/", attaching.cells, name="cells"),
    path("<int:activity_id>/detach/<int:evidence_id>/", files.detach, name="detach"),
    path("<int:activity_id>/confirm/<int:evidence_id>/", files.confirm, name="confirm"),
    path("kind/<int:evidence_id>/", files.kind, name="kind"),
    path("remove/<int:evidence_id>/", files.remove, name="remove"),
]
_calibration = [
    path("", meters.edit_calibration, name="edit_calibration"),
    path("remove/", meters.remove_calibration, name="remove_calibration"),
]
_meter: list[URLPattern | URLResolver] = [
    path("", meters.edit_meter, name="edit_meter"),
    path("remove/", meters.remove_meter, name="remove_meter"),
    path("calibrations/new/", meters.new_calibration, name="new_calibration"),
    path("calibrations/<int:calibration_id>/", include(_calibration)),
]

app_name = "evidence"
urlpatterns = [
    path("evidence/<int:evidence_id>/", files.file, name="file"),
    path("periods/<int:period_id>/evidence/", include(_period)),
    path("activities/<int:activity_id>/evidence/", choices.choices, name="value"),
    path("projects/<int:project_id>/documents/", documents.documents, name="documents"),
    path("projects/<int:project_id>/meters/", meters.register, name="meters"),
    path("projects/<int:project_id>/meters/new/", meters.new_meter, name="new_meter"),
    path("meters/<int:meter_id>/", include(_meter)),
]

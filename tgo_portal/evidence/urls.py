from django.urls import path

from . import views

app_name = "evidence"
urlpatterns = [
    path("evidence/<int:evidence_id>/", views.file, name="file"),
    path("periods/<int:period_id>/evidence/", views.page, name="period"),
    path("periods/<int:period_id>/evidence/<int:activity_id>/cells/", views.page, name="cells"),
    path("activities/<int:activity_id>/evidence/", views.page, name="value"),
    path("projects/<int:project_id>/meters/", views.page, name="meters"),
]

"""The routes that delete a period or a project."""

from django.urls import path

from . import views

app_name = "deletion"
urlpatterns = [
    path("periods/<int:period_id>/remove/", views.period, name="period"),
    path("projects/<int:project_id>/remove/", views.project, name="project"),
]

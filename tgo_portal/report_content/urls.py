"""The routes of a project's pictures."""

from django.urls import path

from . import views

app_name = "report_content"
urlpatterns = [
    path("projects/<int:project_id>/pictures/", views.design_pictures, name="design_pictures"),
    path("projects/<int:project_id>/pictures/<slug:sha256>/", views.picture, name="picture"),
]

"""The routes of the health check and of failed tasks."""

from django.urls import path

from . import views

app_name = "operations"
urlpatterns = [
    path("health/", views.health, name="health"),
    path("tasks/", views.failed, name="failed_tasks"),
]

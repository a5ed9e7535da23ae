from django.urls import path

from tgo_portal.projects.urls import page

app_name = "monitoring"
urlpatterns = [path("projects/<int:project_id>/periods/new/", page, name="open")]

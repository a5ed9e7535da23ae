from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")

app_name = "projects"
urlpatterns = [
    path("projects/new/", page, name="new"),
    path("projects/<int:project_id>/details/", page, name="edit"),
    path("projects/<int:project_id>/activities/", page, name="activities"),
    path("projects/<int:project_id>/activities/new/", page, name="choose_methodology"),
    path("activities/<int:activity_id>/sources/", page, name="sources"),
    path("activities/<int:activity_id>/values/", page, name="values"),
    path("methodologies/", page, name="methodologies"),
]

"""The routes of the project, set-up and methodology pages."""

from django.urls import path

from .views import activities, conditions, projects, reference

PROJECT = "projects/<int:project_id>"
ACTIVITY = "activities/<int:activity_id>"

app_name = "projects"
urlpatterns = [
    path("projects/new/", projects.new, name="new"),
    path(f"{PROJECT}/details/", projects.edit, name="edit"),
    path(f"{PROJECT}/archive/", projects.archive, name="archive"),
    path(f"{PROJECT}/unarchive/", projects.unarchive, name="unarchive"),
    path(f"{PROJECT}/details/crediting/new/", projects.crediting_period, name="renew"),
    path(
        f"{PROJECT}/details/crediting/<int:crediting_id>/",
        projects.crediting_period,
        name="crediting_period",
    ),
    path(f"{PROJECT}/activities/", activities.index, name="activities"),
    path(f"{PROJECT}/activities/conditions/", conditions.confirm, name="conditions"),
    path(f"{PROJECT}/activities/new/", activities.choose_methodology, name="choose_methodology"),
    path(f"{PROJECT}/activities/new/<str:code>/", activities.add, name="add_activity"),
    path(f"{ACTIVITY}/sources/", activities.sources, name="sources"),
    path(f"{ACTIVITY}/values/", activities.values, name="values"),
    path(f"{ACTIVITY}/similar/", activities.add_similar, name="add_similar"),
    path(f"{ACTIVITY}/remove/", activities.remove, name="remove_activity"),
    path("methodologies/", reference.index, name="methodologies"),
    path("methodologies/<str:code>/", reference.methodology, name="methodology"),
]

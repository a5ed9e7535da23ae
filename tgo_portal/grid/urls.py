"""The routes of the grid and of its script's requests."""

from django.urls import path

from . import views

_ACTIVITY = "periods/<int:period_id>/readings/<int:activity_id>/"

app_name = "grid"
urlpatterns = [
    path("periods/<int:period_id>/readings/", views.first_grid, name="period"),
    path(_ACTIVITY, views.grid, name="activity"),
    path(_ACTIVITY + "state/", views.state, name="state"),
    path(_ACTIVITY + "save/", views.save, name="save"),
    path(_ACTIVITY + "cell/", views.cell, name="cell"),
    path(_ACTIVITY + "note/", views.note, name="note"),
    path(_ACTIVITY + "estimate/", views.estimate, name="estimate"),
    path(_ACTIVITY + "strays/", views.orphaned_readings, name="orphaned_readings"),
]

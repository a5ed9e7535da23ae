from django.urls import path

from . import views

_SHEET = "periods/<int:period_id>/readings/<int:activity_id>/"

app_name = "entry"
urlpatterns = [
    path("periods/<int:period_id>/readings/", views.first_grid, name="period"),
    path(_SHEET, views.grid, name="grid"),
    path(_SHEET + "state/", views.state, name="state"),
    path(_SHEET + "save/", views.save, name="save"),
    path(_SHEET + "cell/", views.cell, name="cell"),
    path(_SHEET + "note/", views.note, name="note"),
    path(_SHEET + "strays/", views.settle_stray, name="strays"),
]

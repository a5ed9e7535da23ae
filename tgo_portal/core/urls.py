"""The route that every narrative field uses."""

from django.urls import path

from . import views

app_name = "core"

urlpatterns = [path("narrative/preview/", views.narrative_preview, name="narrative_preview")]

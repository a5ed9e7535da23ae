"""The route that discards a kept form."""

from django.urls import path

from . import views

app_name = "form_guard"

urlpatterns = [path("kept-forms/discard/", views.discard, name="discard")]

"""The route of an activity's dates and editions."""

from django.urls import path

from . import views

app_name = "editions"
urlpatterns = [path("activities/<int:activity_id>/dates/", views.dates, name="dates")]

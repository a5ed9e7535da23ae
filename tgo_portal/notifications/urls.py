"""The route of the inbox."""

from django.urls import path

from . import views

app_name = "notifications"
urlpatterns = [path("notifications/", views.inbox, name="inbox")]

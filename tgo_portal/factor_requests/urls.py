"""The routes that ask for a factor and answer the request."""

from django.urls import path

from . import views

app_name = "factor_requests"
urlpatterns = [
    path("activities/<int:activity_id>/values/ask/", views.ask, name="ask"),
    path("factors/requests/<int:request_id>/reply/", views.reply, name="reply"),
]

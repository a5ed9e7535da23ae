"""The routes of the organisation pages."""

from django.urls import path

from . import joining, views

ONE = "organisations/<int:organisation_id>/"

app_name = "organisations"
urlpatterns = [
    path("organisations/", views.index, name="index"),
    path("organisations/new/", views.new, name="new"),
    path(ONE, views.detail, name="detail"),
    path(f"{ONE}invite/", views.invite, name="invite"),
    path(f"{ONE}invitations/<int:invitation_id>/withdraw/", views.withdraw, name="withdraw"),
    path(f"{ONE}members/<int:membership_id>/owner/", views.set_owner, name="set_owner"),
    path(f"{ONE}members/<int:membership_id>/remove/", views.remove, name="remove"),
    path("join/<slug:token>/", joining.join, name="join"),
]

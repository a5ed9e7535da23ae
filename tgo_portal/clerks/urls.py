"""The routes of the clerks' pages."""

from django.urls import path

from .views import assigning, month, sites

_CLERKS = "organisations/<int:organisation_id>/clerks/"
_MONTH = "sites/<int:activity_id>/<int:period_id>/<slug:slot>/"

app_name = "clerks"
urlpatterns = [
    path(f"{_CLERKS}invite/", assigning.invite, name="invite"),
    path(f"{_CLERKS}<int:membership_id>/", assigning.assign, name="assign"),
    path("sites/", sites.home, name="home"),
    path("sites/<int:activity_id>/", sites.site, name="site"),
    path(_MONTH, month.month, name="month"),
    path(f"{_MONTH}detach/", month.detach, name="detach"),
]

"""The routes of the API, its documentation and the token pages."""

from django.urls import include, path

from . import views
from .v1 import site

TOKENS = "organisations/<int:organisation_id>/tokens/"

app_name = "api"
urlpatterns = [
    path(TOKENS, views.tokens, name="tokens"),
    path(f"{TOKENS}<int:token_id>/revoke/", views.revoke, name="revoke"),
    path("api/v1/docs", views.docs, name="docs"),
    path("api/v1/openapi.json", views.schema, name="schema"),
    path("api/v1/", include((site.patterns(), "v1"))),
]

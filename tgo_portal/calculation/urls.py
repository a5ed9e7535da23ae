"""The routes of the results and trace pages."""

from django.urls import path

from . import views

app_name = "calculation"
urlpatterns = [
    path("periods/<int:period_id>/", views.results, name="results"),
    path("periods/<int:period_id>/trace/<int:activity_id>/", views.step, name="step"),
]

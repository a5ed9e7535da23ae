"""The route of the page that matches bills to months, which belongs to the Evidence tab."""

from django.urls import path

from . import views

app_name = "bills"
urlpatterns = [
    path("periods/<int:period_id>/evidence/<int:activity_id>/bills/", views.months, name="months"),
]

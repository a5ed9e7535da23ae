"""The routes of the quick estimate."""

from django.urls import path

from . import views

app_name = "quick_estimates"
urlpatterns = [
    path("estimates/", views.new, name="new"),
    path("estimates/<int:estimate_id>/", views.saved, name="saved"),
    path("estimates/<int:estimate_id>/delete/", views.delete, name="delete"),
]

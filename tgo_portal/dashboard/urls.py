from django.urls import path

from . import views

app_name = "dashboard"
urlpatterns = [
    path("", views.home, name="home"),
    path("projects/<int:project_id>/", views.overview, name="project"),
]

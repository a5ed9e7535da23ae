from django.urls import path

from tgo_portal.projects.urls import page

app_name = "calculation"
urlpatterns = [
    path("periods/<int:period_id>/", page, name="results"),
    path("periods/<int:period_id>/trace/<int:activity_id>/", page, name="step"),
]

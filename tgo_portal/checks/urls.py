from django.urls import path

from tgo_portal.evidence.views import page

app_name = "checks"
urlpatterns = [path("periods/<int:period_id>/checks/", page, name="period")]

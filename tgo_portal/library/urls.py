from django.urls import path
from django.views.generic import TemplateView

_page = TemplateView.as_view(template_name="base.html")

app_name = "library"
urlpatterns = [
    path("factors/", _page, name="index"),
    path("factors/home/", _page, name="home"),
    path("factors/<int:factor_id>/", _page, name="factor"),
]

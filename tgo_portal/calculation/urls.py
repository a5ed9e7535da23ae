from django.urls import URLPattern

app_name = "calculation"
urlpatterns: list[URLPattern] = []

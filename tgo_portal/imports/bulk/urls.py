"""The routes that import one file for many sites."""

from django.urls import path

from . import views

app_name = "bulk"

urlpatterns = [
    path("projects/<int:project_id>/import/", views.start, name="start"),
    path("bulk-imports/<int:bulk_id>/", views.summary, name="summary"),
    path("bulk-imports/<int:bulk_id>/parts/", views.change_parts, name="parts"),
    path("bulk-imports/<int:bulk_id>/proceed/", views.proceed, name="proceed"),
    path("bulk-imports/<int:bulk_id>/discard/", views.discard, name="discard"),
]

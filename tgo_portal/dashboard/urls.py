"""The routes of the home page, the credits, search and a project's overview."""

from django.urls import path

from .views import home, portfolio, project

app_name = "dashboard"
urlpatterns = [
    path("", home.home, name="home"),
    path("to-do/", home.to_do, name="to_do"),
    path("search/", home.search_page, name="search"),
    path("projects/archived/", home.archived, name="archived"),
    path("credits/", portfolio.credits_page, name="credits"),
    path("credits/workbook/", portfolio.workbook, name="credits_workbook"),
    path("projects/<int:project_id>/", project.overview_page, name="project"),
]

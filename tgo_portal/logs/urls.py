"""The routes of the log pages."""

from django.urls import path

from .views import adding, log, row

_LOG = "logs/<int:log_id>/"
_ROW = "logs/rows/<int:row_id>/"

app_name = "logs"
urlpatterns = [
    path(_LOG, log.log_page, name="log"),
    path(_LOG + "complete/", log.complete, name="complete"),
    path(_LOG + "settings/", log.settings_page, name="settings"),
    path(_LOG + "add/", adding.add, name="add"),
    path(_LOG + "paste/", adding.paste, name="paste"),
    path(_ROW, row.row_page, name="row"),
]

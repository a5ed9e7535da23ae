"""Start-up: carrying what is stable into each new period."""

from django.apps import AppConfig


class ReportContentConfig(AppConfig):
    name = "tgo_portal.report_content"

    def ready(self) -> None:
        from .actions import carrying  # noqa: PLC0415 (needs the models)

        carrying.connect()

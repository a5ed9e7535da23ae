"""Start-up: keeping derived readings in step with set-ups, periods and typed readings."""

from django.apps import AppConfig


class LogsConfig(AppConfig):
    name = "tgo_portal.logs"

    def ready(self) -> None:
        from .actions import following  # noqa: PLC0415 (needs the models)

        following.connect()

"""Start-up: noting the figure in a cell whose evidence came first."""

from django.apps import AppConfig


class EvidenceConfig(AppConfig):
    name = "tgo_portal.evidence"

    def ready(self) -> None:
        from .actions import following  # noqa: PLC0415 (needs the models)

        following.connect()

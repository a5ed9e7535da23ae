"""Start-up: following the changes to readings and sites that bear on evidence."""

from django.apps import AppConfig


class EvidenceConfig(AppConfig):
    name = "tgo_portal.evidence"

    def ready(self) -> None:
        from .actions import following, shared  # noqa: PLC0415 (needs the models)

        following.connect()
        shared.connect()

from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CoreConfig(AppConfig):
    name = "tgo_portal.core"

    def ready(self) -> None:
        from . import triggers  # noqa: PLC0415 (needs the models)

        post_migrate.connect(triggers.after_migrating, sender=self)

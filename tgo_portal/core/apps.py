"""Start-up: installing the database triggers and tuning the garbage collector."""

import gc

from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CoreConfig(AppConfig):
    name = "tgo_portal.core"

    def ready(self) -> None:
        from . import triggers  # noqa: PLC0415 (needs the models)

        post_migrate.connect(triggers.after_migrating, sender=self)
        # Traces and large files are millions of objects without cycles, so a full search is rare.
        # Young objects are searched as usual: putting that off stops one request in 20 for 90 ms.
        gc.set_threshold(700, 10, 200)

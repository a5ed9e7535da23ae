"""Start-up: giving a new clerk their sites, and keeping the reminders scheduled."""

from django.apps import AppConfig
from django.db.models.signals import post_migrate, post_save


class ClerksConfig(AppConfig):
    name = "tgo_portal.clerks"

    def ready(self) -> None:
        from . import tasks  # noqa: PLC0415 (needs the models)
        from .actions import assignments  # noqa: PLC0415

        assignments.connect()
        post_migrate.connect(tasks.after_migrating, sender=self)
        post_save.connect(tasks.after_saving_crediting_period, sender="projects.CreditingPeriod")

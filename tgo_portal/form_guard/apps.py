"""Start-up: offering kept forms to whoever signs in."""

from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class FormGuardConfig(AppConfig):
    name = "tgo_portal.form_guard"

    def ready(self) -> None:
        from . import keeping  # noqa: PLC0415 (needs the models)

        user_logged_in.connect(keeping.after_signing_in)

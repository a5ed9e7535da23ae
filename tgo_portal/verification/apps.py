from django.apps import AppConfig


class VerificationConfig(AppConfig):
    name = "tgo_portal.verification"

    def ready(self) -> None:
        from tgo_portal.audit.log import recorded  # noqa: PLC0415

        from .carried import after_logging  # noqa: PLC0415

        recorded.connect(after_logging)

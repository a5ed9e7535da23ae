"""Start-up: listening for upgrades, and for changes that affect a submitted version."""

from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate

from tgo_portal.factors.signals import used_factors_corrected
from tgo_portal.logs.signals import submitted_log_changed
from tgo_portal.monitoring.signals import finding_marks_asked
from tgo_portal.projects.signals import setup_changed


class VerificationConfig(AppConfig):
    name = "tgo_portal.verification"

    def ready(self) -> None:
        from .actions.changed_logs import on_submitted_log_changed  # noqa: PLC0415
        from .actions.corrected_factors import on_used_factors_corrected  # noqa: PLC0415
        from .actions.drift import on_setup_changed  # noqa: PLC0415 (needs the models)
        from .finding_marks import on_finding_marks_asked  # noqa: PLC0415

        post_migrate.connect(_index_after_migrating, sender=self)
        used_factors_corrected.connect(on_used_factors_corrected)
        setup_changed.connect(on_setup_changed)
        finding_marks_asked.connect(on_finding_marks_asked)
        submitted_log_changed.connect(on_submitted_log_changed)


def _index_after_migrating(**signal: Any) -> None:
    """Load the indexer only for `migrate`, since it brings in the checks and the reports."""
    from .actions.double_claims import index_after_migrating  # noqa: PLC0415

    index_after_migrating(**signal)

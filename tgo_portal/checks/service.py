"""A period's errors and warnings."""

from dataclasses import dataclass, replace

from tgo_portal.calculation.dossier import Dossier, ExplainedWarning
from tgo_portal.calculation.service import latest_snapshot, live_dossier
from tgo_portal.monitoring.models import MonitoringPeriod

from . import errors, readings, scale, support
from .models import Explanation
from .problems import Problem
from .sheets import sheets_of


@dataclass(frozen=True)
class Review:
    errors: tuple[Problem, ...]
    warnings: tuple[Problem, ...]
    dossier: Dossier  # with the warnings and their explanations

    @property
    def unexplained(self) -> tuple[Problem, ...]:
        return tuple(warning for warning in self.warnings if not warning.explanation)

    @property
    def ready(self) -> bool:
        """Whether nothing here blocks a submission."""
        return not self.errors and not self.unexplained


def review(period: MonitoringPeriod) -> Review:
    """From today's data, whatever the period's status."""
    dossier = live_dossier(period)
    sheets = sheets_of(period, dossier)
    given = {e.key: e for e in Explanation.objects.filter(period=period)}
    found = [
        *scale.find(period, dossier),
        *(warning for sheet in sheets for warning in (*readings.find(sheet), *support.find(sheet))),
    ]
    found.sort(key=lambda warning: warning.code == "no_evidence")  # the likely mistakes come first
    warnings = tuple(_explained(warning, given.get(warning.key)) for warning in found)
    return Review(
        errors=tuple(errors.find(period, dossier, sheets)),
        warnings=warnings,
        dossier=replace(dossier, warnings=tuple(map(_for_keeping, warnings))),
    )


def checked_dossier(period: MonitoringPeriod) -> Dossier:
    """Live while the period is open; otherwise as it was submitted."""
    return review(period).dossier if period.is_open else latest_snapshot(period).dossier


def _explained(warning: Problem, given: Explanation | None) -> Problem:
    """Mending some of a warning's cells leaves the explanation of the rest standing."""
    if given is None:
        return warning
    if warning.figures.items() <= given.figures.items():
        return replace(warning, explanation=given.text)
    return replace(warning, lapsed=given.text)


def _for_keeping(warning: Problem) -> ExplainedWarning:
    return ExplainedWarning(
        code=warning.code,
        message=warning.message,
        explanation=warning.explanation,
        activity_id=warning.activity_id,
        places=warning.places,
    )

"""A period's errors and warnings."""

from dataclasses import dataclass, replace

from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.dossier.records import Dossier, ExplainedWarning
from tgo_portal.calculation.service import latest_snapshot
from tgo_portal.monitoring.models import MonitoringPeriod

from . import (
    errors,
    evidence_warnings,
    log_warnings,
    meter_warnings,
    reading_warnings,
    size_warnings,
)
from .activities import checked_activities
from .models import Explanation
from .problems import CheckProblem
from .stakes import Stakes


@dataclass(frozen=True)
class CheckResults:
    errors: tuple[CheckProblem, ...]
    warnings: tuple[CheckProblem, ...]
    dossier: Dossier  # with the warnings and their explanations

    @property
    def unexplained(self) -> tuple[CheckProblem, ...]:
        return tuple(warning for warning in self.warnings if not warning.explanation)

    @property
    def ready(self) -> bool:
        """Whether nothing here blocks a submission."""
        return not self.errors and not self.unexplained


def run_checks(period: MonitoringPeriod) -> CheckResults:
    """Find the period's errors and warnings in today's data, whatever its status."""
    dossier = live_dossier(period)
    activities = checked_activities(period, dossier)
    given = {e.key: e for e in Explanation.objects.filter(period=period)}
    found = [
        *size_warnings.find(period, dossier),
        *(
            warning
            for checked in activities
            for warning in (
                *reading_warnings.find(checked),
                *meter_warnings.find(checked),
                *evidence_warnings.find(checked),
                *log_warnings.find(checked),
            )
        ),
    ]
    found = _by_tonnes(found, Stakes(dossier))
    warnings = tuple(_explained(warning, given.get(warning.key)) for warning in found)
    return CheckResults(
        errors=tuple(errors.find(period, dossier, activities)),
        warnings=warnings,
        dossier=replace(dossier, warnings=tuple(map(_for_keeping, warnings))),
    )


def checked_dossier(period: MonitoringPeriod) -> Dossier:
    """Return the dossier with its warnings: live if the period is open, or else as submitted."""
    return run_checks(period).dossier if period.is_open else latest_snapshot(period).dossier


def _by_tonnes(warnings: list[CheckProblem], stakes: Stakes) -> list[CheckProblem]:
    """Give each warning its tonnes at stake, and put the most first."""
    weighed = (replace(warning, tonnes=stakes.of(warning)) for warning in warnings)
    return sorted(weighed, key=lambda warning: -(warning.tonnes or 0))


def _explained(warning: CheckProblem, given: Explanation | None) -> CheckProblem:
    """Attach the explanation to its warning, or mark it lapsed if any of the figures is new."""
    if given is None:
        return warning
    if warning.figures.items() <= given.figures.items():
        return replace(warning, explanation=given.text)
    return replace(warning, lapsed=given.text)


def _for_keeping(warning: CheckProblem) -> ExplainedWarning:
    return ExplainedWarning(
        code=warning.code,
        message=warning.message,
        explanation=warning.explanation,
        activity_id=warning.activity_id,
        places=warning.places,
        tonnes=warning.tonnes,
    )

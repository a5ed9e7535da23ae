"""A period's errors and warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.dossier.records import Dossier, ExplainedWarning
from tgo_portal.calculation.service import latest_snapshot
from tgo_portal.monitoring.models import MonitoringPeriod

from . import (
    calibration_warnings,
    choice_warnings,
    daily_warnings,
    date_warnings,
    errors,
    evidence_warnings,
    external_periods,
    log_warnings,
    meter_warnings,
    notice_warnings,
    reading_warnings,
    routines,
    size_warnings,
    survey_warnings,
)
from .activities import CheckedActivity, checked_activities
from .amendments import Amendments
from .explanations import Explanations
from .problems import CheckProblem
from .stakes import Stakes, most_first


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
    stakes, explanations = Stakes(dossier), Explanations(period)
    amendments = Amendments(period)
    found = (
        explanations.attached_to(replace(warning, tonnes=stakes.of(warning)))
        for warning in _warnings(period, dossier, activities, amendments)
    )
    warnings = most_first(routines.joined(found))
    return CheckResults(
        errors=(*errors.find(period, dossier, activities), *external_periods.errors(period)),
        warnings=warnings,
        dossier=replace(
            dossier,
            warnings=tuple(map(_for_keeping, warnings)),
            amendments=amendments.listed(warnings),
        ),
    )


def checked_dossier(period: MonitoringPeriod) -> Dossier:
    """Return the dossier with its warnings: live if the period is open, or else as submitted."""
    return run_checks(period).dossier if period.is_open else latest_snapshot(period).dossier


def _warnings(
    period: MonitoringPeriod,
    dossier: Dossier,
    activities: Sequence[CheckedActivity],
    amendments: Amendments,
) -> Iterator[CheckProblem]:
    yield from external_periods.warnings(period, activities)
    yield from size_warnings.find(period, dossier, amendments.estimate)
    yield from amendments.warnings()
    yield from date_warnings.find(period, activities)
    for checked in activities:
        about_readings = list(reading_warnings.find(checked))
        yield from about_readings
        yield from notice_warnings.find(checked, about_readings)
        yield from daily_warnings.find(checked)
        yield from survey_warnings.find(checked)
        yield from meter_warnings.find(checked)
        yield from calibration_warnings.find(checked)
        yield from evidence_warnings.find(checked)
        yield from choice_warnings.find(checked)
        yield from log_warnings.find(checked)


def _for_keeping(warning: CheckProblem) -> ExplainedWarning:
    return ExplainedWarning(
        code=warning.code,
        message=warning.message,
        explanation=warning.explanation,
        activity_id=warning.activity_id,
        places=warning.places,
        tonnes=warning.tonnes,
    )

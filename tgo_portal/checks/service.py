"""A period's errors and warnings, found afresh. Pages read them from `cache` instead."""

from dataclasses import dataclass, replace

from methodologies.engine.totals import breaches
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.dossier.records import Dossier, ExplainedWarning
from tgo_portal.calculation.service import latest_snapshot
from tgo_portal.core.progress import OnSite, reporting, unreported
from tgo_portal.monitoring.models import MonitoringPeriod

from .activities import checked_activities
from .activity_checks import check_activity
from .amendments import Amendments
from .explanations import Explanations
from .problems import CheckProblem, Problems
from .project_checks import check_project


@dataclass(frozen=True, kw_only=True)
class CheckResults(Problems):
    dossier: Dossier  # with the warnings and their explanations


def run_checks(period: MonitoringPeriod, on_site: OnSite = unreported) -> CheckResults:
    """Find the period's errors and warnings in today's data, whatever its status."""
    dossier, amendments = live_dossier(period, on_site=on_site), Amendments(period)
    activities = checked_activities(period, dossier.activities)
    results = {checked.activity: checked.record.result for checked in activities}
    parts = [
        check_project(period, results, dossier.has_baseline, amendments),
        *map(check_activity, reporting(activities, on_site), breaches(list(results.values()))),
    ]
    found = Explanations(period).applied_to(parts)
    return CheckResults(
        errors=found.errors,
        warnings=found.warnings,
        dossier=replace(
            dossier,
            warnings=tuple(map(_for_keeping, found.warnings)),
            amendments=amendments.listed(found.warnings),
        ),
    )


def checked_dossier(period: MonitoringPeriod) -> Dossier:
    """Return the dossier with its warnings: live if the period is open, or else as submitted."""
    return run_checks(period).dossier if period.is_open else latest_snapshot(period).dossier


def _for_keeping(warning: CheckProblem) -> ExplainedWarning:
    return ExplainedWarning(
        code=warning.code,
        message=warning.message,
        explanation=warning.explanation,
        activity_id=warning.activity_id,
        places=warning.places,
        tonnes=warning.tonnes,
    )

"""The errors and warnings about a period as a whole, which need only its activities' totals."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from methodologies.engine.totals import ActivityFigures, combine
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from . import date_warnings, electricity_warnings, errors, external_periods, size_warnings
from .amendments import Amendments
from .problems import CheckProblem, Problems
from .stakes import as_shown


def check_project(
    period: MonitoringPeriod,
    figures: Mapping[Activity, ActivityFigures],
    has_baseline: bool,
    amendments: Amendments,
) -> Problems:
    totals = combine(list(figures.values()), period.span.years)
    warnings = (
        *external_periods.once_recorded(period),
        *(size_warnings.find(period, totals, amendments.verified_estimate) if has_baseline else ()),
        *amendments.warnings(),
        *date_warnings.find(period, figures),
        *electricity_warnings.find(period, figures),
    )
    by_id = {activity.pk: own for activity, own in figures.items()}

    def at_stake(warning: CheckProblem) -> Decimal | None:
        if warning.tonnes is not None:
            return warning.tonnes
        if warning.activity_id in by_id:
            return combine([by_id[warning.activity_id]], period.span.years).total["ER"]
        return totals.total["ER"]

    return Problems(
        errors=(*errors.of_period(period, figures), *external_periods.errors(period)),
        warnings=tuple(replace(one, tonnes=as_shown(at_stake(one))) for one in warnings),
    )

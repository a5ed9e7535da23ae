"""Marking readings as estimated. The grid and the API both come through here."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine import estimates
from methodologies.engine.cells import Cell
from methodologies.engine.faults import Invalid
from methodologies.engine.period import Period
from methodologies.engine.text import same
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core import formats
from tgo_portal.monitoring.models import EstimatedGap, MonitoringPeriod
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.models import Activity

from .periods import lock_open
from .readings import BadCells, subject

Details = Mapping[str, Any]  # the method, days, note and small_users of a case's estimate


@transaction.atomic
def save_estimates(
    *,
    period: MonitoringPeriod,
    activity: Activity,
    changes: Mapping[Cell, Details | None],
    user: User,
) -> list[Cell]:
    """Save all the estimates or none, and return the cells that changed. None removes one."""
    lock_open(period)
    wanted = _checked(period, activity, changes)
    rows = EstimatedGap.objects.filter(period=period, activity=activity)
    stored = {gap.cell: gap.details for gap in rows}
    changed = [cell for cell, details in wanted.items() if details != stored.get(cell)]
    for cell in changed:
        old, new = stored.get(cell), wanted[cell]
        rows.filter(**cell._asdict()).delete()
        if new:
            rows.create(period=period, activity=activity, **cell._asdict(), **new)
        data = cell._asdict() | {"activity": activity.name, "old": old, "new": new}
        about = subject(period, activity, cell)
        audit.record(period.project.chain, user, "estimate.changed", about, **data)
    if changed:
        mark_totals_stale(activity)
    return changed


def _checked(
    period: MonitoringPeriod, activity: Activity, changes: Mapping[Cell, Details | None]
) -> dict[Cell, Details | None]:
    readings = period.readings.filter(activity=activity).values_list(*Cell._fields)
    filled = {Cell(*row) for row in readings}
    wanted, causes = dict[Cell, Details | None](), {}
    for cell, details in changes.items():
        try:
            if details is not None:
                _check_cell(activity, cell, filled)
            wanted[cell] = (
                None if details is None else _read(activity.days_in(period.span), cell, details)
            )
        except Invalid as problem:
            causes[cell] = formats.say(problem.message)
    if causes:
        raise BadCells(causes)
    return wanted


def _check_cell(activity: Activity, cell: Cell, filled: set[Cell]) -> None:
    if cell.series not in activity.setup.declared_series:
        message = _("The activity has no such source. Add it in the activity's set-up.")
        raise Invalid("unknown_parameter", same(message))
    if not cell.slot.is_month:
        raise Invalid("wrong_slot", estimates.NEEDS_MONTH)
    if cell not in filled:
        message = _("Enter the month's figure first, with the estimated days included.")
        raise Invalid("missing_reading", same(message))


def _read(span: Period, cell: Cell, details: Details) -> Details:
    estimate = estimates.read_estimate(details, cell.slot, span)
    return {name: getattr(estimate, name) for name in EstimatedGap.DETAILS}

"""What the grid shows of estimated readings."""

from typing import Any

from methodologies.engine.cells import Cell
from methodologies.engine.estimates import LONGEST_NOTE
from methodologies.engine.monitoring_rules import ESTIMATION_METHODS, OTHER_METHOD
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import EstimatedGap


def estimated_gaps(activity_period: ActivityPeriod) -> dict[Cell, EstimatedGap]:
    return {gap.cell: gap for gap in EstimatedGap.objects.filter(**activity_period._asdict())}


def estimate_form(activity_period: ActivityPeriod, cell: Cell) -> dict[str, Any]:
    """Return what a cell's form for an estimate shows. It has no methods if it cannot take one."""
    period, activity = activity_period
    parameter = activity.methodology.parameters.get(cell.parameter)
    if parameter is None or cell.slot not in activity_period.span.months:
        return {}
    gap, rule = estimated_gaps(activity_period).get(cell), parameter.gap_rule
    offered = (*(rule.methods if rule else ()), *([gap.method] if gap else ()), OTHER_METHOD)
    return {
        "period": period,
        "cell": cell,
        "gap": gap,
        "rule": rule,
        "methods": {key: ESTIMATION_METHODS[key] for key in offered},
        "month_days": activity_period.span.days_of_month(cell.slot),
        "longest_note": LONGEST_NOTE,
    }

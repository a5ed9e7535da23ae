"""What it costs, in tonnes of ER, to apply a meter's error in a period."""

from decimal import Decimal

from methodologies import calculate
from methodologies.engine.numbers import ARITHMETIC
from tgo_portal.evidence.models import Meter
from tgo_portal.monitoring.models import MonitoringPeriod

from .cases.building import case_for
from .cases.meter_errors import case_meter_errors


def cost_of_error(period: MonitoringPeriod, meter: Meter) -> Decimal | None:
    """Return ER without this meter's error less ER with it, or None while that is unknown.

    The errors are read from the meter and its calibrations as they are given, saved or not.
    """
    if not (own := list(case_meter_errors(meter, period.span))):
        return None
    case = case_for(period, meter.activity)
    others = [entry for entry in case.get("meter_errors", ()) if entry["meter"] != meter.full_name]
    before, after = (
        calculate(case | {"meter_errors": errors}, provisional=True, stakes=False).total["ER"]
        for errors in (others, others + own)
    )
    return None if before is None or after is None else ARITHMETIC.subtract(before, after)

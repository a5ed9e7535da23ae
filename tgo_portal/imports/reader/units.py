"""Units as a layout states them, which may be for one day."""

import re
from decimal import Decimal
from functools import lru_cache

from methodologies.engine import units
from methodologies.engine.given_values import in_own_unit
from methodologies.engine.parameters import Parameter

PER_DAY = re.compile(r"\s*(?:/ ?|per |ต่อ)\s*(?:day|d|วัน)$", re.IGNORECASE)


@lru_cache(maxsize=256)
def without_per_day(unit: str) -> str:
    return PER_DAY.sub("", unit)


def check_unit(parameter: Parameter, unit: str, kept_in: str = "") -> Decimal:
    """Return one of this unit in the series' own; raise Invalid if it cannot be converted."""
    one, own = in_own_unit(parameter, Decimal(1), without_per_day(unit))
    if parameter.unit_from is None or units.FUEL_UNIT in (own, kept_in):
        return one
    return units.convert(one, own, kept_in or own)

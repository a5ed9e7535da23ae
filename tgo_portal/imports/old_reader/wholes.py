"""A total that only its figures give away: EG_PJ beside EG_PJ[A] and EG_PJ[B]."""

from collections import defaultdict
from decimal import Decimal

from methodologies.engine.given_values import in_own_unit

from .columns import ADDS_UP
from .scope import Scope
from .understanding import Reading, Understanding

_ROUNDING = Decimal("0.001")


def leave_out_wholes(found: Understanding, scope: Scope) -> None:
    """Read as well, it would count everything twice."""
    for name in {reading.parameter for reading in found.readings if not reading.item}:
        own = [reading for reading in found.readings if reading.parameter == name]
        if scope.methodology.parameters[name].adds_up and _is_whole(own, scope):
            found.readings = [r for r in found.readings if r[:2] != (name, "")]
            for key, column in found.columns.items():
                if column.target and column.target[:2] == (name, ""):
                    found.columns[key] = column._replace(target=None, reason=ADDS_UP)


def _is_whole(readings: list[Reading], scope: Scope) -> bool:
    if len({reading.item for reading in readings}) < 3:
        return False
    parameter = scope.methodology.parameters[readings[0].parameter]
    wholes: dict[str, Decimal] = {}
    parts: dict[str, Decimal] = defaultdict(Decimal)
    for reading in readings:
        value = in_own_unit(parameter, reading.value, reading.unit)[0]
        if reading.item:
            parts[reading.slot] += value
        else:
            wholes[reading.slot] = value
    agreeing = [w for slot, w in wholes.items() if abs(w - parts[slot]) <= w * _ROUNDING]
    return any(agreeing) and 2 * len(agreeing) > len(wholes)

"""Deciding in which direction each series' meter error goes against the claim.

A series may feed both the baseline and the project's emissions, so both directions are calculated.
"""

from dataclasses import replace
from decimal import Decimal, localcontext

from . import messages
from .case import Case
from .cells import SeriesKey
from .evaluation import Evaluator
from .faults import Notice
from .meter_errors import lapsed_days
from .numbers import ARITHMETIC, ZERO, fixed
from .result import HEADLINES
from .text import Text
from .trace_recorder import Scope

_APPLIED = Text(
    "{name} is {direction} by its meter's error for the days with no valid calibration ({days}), "
    "which takes {tonnes} tCO₂e off ER.",
    "{name} ถูก{direction}ตามค่าความคลาดเคลื่อนของเครื่องมือวัด สำหรับ {days} วันที่ขาดการสอบเทียบ "
    "ทำให้ ER ลดลง {tonnes} tCO₂e",
)
_DIRECTIONS = {False: Text("lowered", "ปรับลด"), True: Text("raised", "ปรับเพิ่ม")}
_UNUSED = Text("The meter error of {name}", "ค่าความคลาดเคลื่อนของเครื่องมือวัดของ {name}")


def with_directions(case: Case) -> Case:
    """Return the case with a direction and a notice for each series that has a meter error."""
    if not case.meter_errors or case.raised_by_error:
        return case
    reduction, notices = _reduction(case), list(case.notices)
    for series in sorted(case.meter_errors):
        name = case.methodology.parameters[series.parameter].in_words(series.item)
        if not (days := _days_with_readings(case, series)):
            message = messages.UNUSED.format(name=_UNUSED.format(name=name))
            notices.append(Notice("unused", message, *series))
            continue
        lowest, raised = min((_reduction(_directed(case, series, up)), up) for up in _DIRECTIONS)
        cost = fixed(ARITHMETIC.subtract(reduction, lowest))
        message = _APPLIED.format(name=name, direction=_DIRECTIONS[raised], days=days, tonnes=cost)
        notices.append(Notice("meter_error", message, *series))
        case, reduction = _directed(case, series, raised), lowest
    return replace(case, notices=notices)


def _days_with_readings(case: Case, series: SeriesKey) -> int:
    """Count the period's lapsed days, or return 0 if the series has no value at all."""
    if not case.values.get(series.parameter, {}).get(series.item):
        return 0
    errors, period = case.meter_errors[series], case.period
    return sum(lapsed_days(errors, month, period).total() for month in period.months)


def _directed(case: Case, series: SeriesKey, raised: bool) -> Case:
    return replace(case, raised_by_error=case.raised_by_error | {series: raised})


def _reduction(case: Case) -> Decimal:
    evaluator = Evaluator(case)
    with localcontext(ARITHMETIC):
        return sum((_known_reduction(evaluator, year) for year in case.period.years), ZERO)


def _known_reduction(evaluator: Evaluator, year: int) -> Decimal:
    """Return the year's ER or, while that is unknown, the balance of those parts that are known."""
    equations = evaluator.case.methodology.equations
    figures = {name: evaluator.term(equations[name], Scope(year)).value for name in HEADLINES}
    known = {name: value for name, value in figures.items() if isinstance(value, Decimal)}
    return known.get("ER", known.get("BE", ZERO) - known.get("PE", ZERO) - known.get("LE", ZERO))

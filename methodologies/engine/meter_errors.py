"""The error of a meter whose calibration had lapsed, as a case gives it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from . import given_values
from .cells import Slot
from .faults import Invalid
from .numbers import ZERO, read_number
from .parameters import Parameter
from .period import Period
from .text import Text

KEYS = {"parameter", "item", "meter", "days", "maximum_error", "error_found"}
MOST_METER_ERRORS = 200
MOST_SERIES = 40  # each costs two calculations of the case
LONGEST_NAME = 400

TOO_MANY_SERIES = Text(
    "Meter errors can be applied to {most} series.", "ปรับค่าความคลาดเคลื่อนได้ไม่เกิน {most} รายการ"
).format(most=MOST_SERIES)
_NOT_METERED = Text(
    "A meter's error applies only to a monthly series that is not a count of days.",
    "ค่าความคลาดเคลื่อนของเครื่องมือวัดใช้ได้เฉพาะกับรายการรายเดือนที่ไม่ใช่จำนวนวัน",
)
_NO_MAXIMUM = Text(
    "Give the meter's maximum error, as a percentage above 0.",
    "โปรดระบุค่าความคลาดเคลื่อนสูงสุดของเครื่องมือวัด เป็นร้อยละที่มากกว่า 0",
)
_LONG_NAME = Text(
    "A meter's name can have {most} characters.", "ชื่อเครื่องมือวัดยาวได้ไม่เกิน {most} ตัวอักษร"
)


class MeterError(NamedTuple):
    """One meter's error, in per cent, over one run of days with no valid calibration."""

    meter: str
    days: Period
    maximum: Decimal
    found: Decimal | None  # at the late calibration, without its sign

    @property
    def applied(self) -> Decimal:
        return max(self.maximum, self.found or ZERO)


def takes_meter_error(parameter: Parameter) -> bool:
    return parameter.monthly and not parameter.counts_days


def read_meter_error(parameter: Parameter, raw: Mapping[str, object], days: Period) -> MeterError:
    if not takes_meter_error(parameter):
        raise Invalid("wrong_slot", _NOT_METERED)
    meter = given_values.read_words(raw.get("meter"), "meter")
    if len(meter) > LONGEST_NAME:
        raise Invalid("too_long", _LONG_NAME.format(most=LONGEST_NAME))
    maximum, found = read_number(raw.get("maximum_error") or 0), None
    if not maximum:
        raise Invalid("no_value", _NO_MAXIMUM)
    if raw.get("error_found") is not None:
        found = read_number(raw["error_found"], signed=True).copy_abs()
    error = MeterError(meter, days, maximum, found)
    given_values.check_ceiling(error.applied, "%")
    return error


def lapsed_days(errors: Iterable[MeterError], month: Slot, period: Period) -> Counter[MeterError]:
    """Count the month's days in the period under each error. A day takes only its largest."""
    first, last = max(month.first_day, period.start), min(month.last_day, period.end)
    largest: dict[int, MeterError] = {}
    for error in sorted(errors, key=lambda error: error.applied):
        start, end = max(first, error.days.start), min(last, error.days.end)
        largest |= dict.fromkeys(range(start.toordinal(), end.toordinal() + 1), error)
    return Counter(largest[day] for day in sorted(largest))

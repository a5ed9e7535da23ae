"""The trace's steps that apply a meter's error to a series.

The readings stay in the trace as they were given. Beside them stands an adjusted series, with a
step for each month and for the year, which the equations use in their place.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from .arithmetic import apply, average
from .case import Case
from .cells import ALL_YEARS, SeriesKey, Slot
from .given_values import CEILINGS
from .log_trace import number_term
from .meter_errors import MeterError, lapsed_days
from .parameters import Parameter, Ruling
from .text import Text, day_text, same
from .trace import Origin, Quantity, Step, Term, input_key, step_key
from .trace_recorder import Scope, TraceRecorder

LAPSED_CALIBRATION = Ruling(
    "lapsed_calibration",
    Text(
        "For days with no valid calibration, the meter's maximum error, or the error found at the "
        "late calibration if that is larger, is applied in whichever direction lowers ER. This is "
        "CDM's rule, seen at second hand; TGO's was not found. A month's reading is shared evenly "
        "among its days, and a day on which several of its meters had lapsed takes the largest "
        "error.",
        "สำหรับวันที่ไม่มีผลสอบเทียบที่ยังไม่หมดอายุ ให้ปรับค่าด้วยความคลาดเคลื่อนสูงสุดของเครื่องมือวัด "
        "หรือค่าที่พบในการสอบเทียบล่าช้าหากมากกว่า ในทิศทางที่ทำให้ ER ลดลง หลักเกณฑ์นี้เป็นของ CDM "
        "ซึ่งทราบจากแหล่งข้อมูลทุติยภูมิ และไม่พบหลักเกณฑ์ของ อบก. ทั้งนี้เฉลี่ยค่าของเดือนให้เท่ากันทุกวัน "
        "และวันที่มีเครื่องมือวัดขาดการสอบเทียบหลายเครื่องให้ใช้ค่าความคลาดเคลื่อนที่มากที่สุด",
    ),
)
_MAXIMUM = Quantity(
    "meter.maximum_error",
    "e_max",
    Text("Maximum error of the meter", "ค่าความคลาดเคลื่อนสูงสุดของเครื่องมือวัด"),
    "%",
    "yearly",
)
_FOUND = Quantity(
    "meter.error_found",
    "e_found",
    Text("Error found at the late calibration", "ค่าความคลาดเคลื่อนที่พบในการสอบเทียบล่าช้า"),
    "%",
    "yearly",
)
_SUFFIX = ".adjusted"
_LABEL = Text("{label}, after the meter's error", "{label} หลังปรับค่าความคลาดเคลื่อน")
_SOURCE = Text("Calculated from the readings", "คำนวณจากค่าตรวจวัด")
_LAPSE = Text(
    "No valid calibration from {start} to {end}", "ไม่มีผลสอบเทียบที่ยังไม่หมดอายุ ตั้งแต่ {start} ถึง {end}"
)
_NOT_MEASURED = (Origin.MISSING, Origin.NOT_NEEDED, Origin.DEFAULT, Origin.ABSENT)


def adjusted_name(parameter: str) -> str:
    return parameter + _SUFFIX


def adjusted_readings(steps: Mapping[str, Step]) -> Iterator[tuple[Step, Step]]:
    """Pair each reading that a meter's error was applied to with its adjusted step."""
    for step in steps.values():
        if step.origin is Origin.ADJUSTED and step.term and step.term.op != "step":
            yield steps[next(step.term.keys(taken_only=False))], step


def with_adjusted(cited: dict[str, Quantity], names: set[str]) -> dict[str, Quantity]:
    """Add the quantities of the adjusted series among these names, each after its original."""
    found = {}
    for name, quantity in cited.items():
        found[name] = quantity
        if adjusted_name(name) in names:
            found[adjusted_name(name)] = _adjusted_quantity(quantity)
    return found | {error.name: error for error in (_MAXIMUM, _FOUND) if error.name in names}


def _adjusted_quantity(quantity: Quantity) -> Quantity:
    return replace(
        quantity,
        name=adjusted_name(quantity.name),
        symbol=quantity.symbol + (",adj" if "_" in quantity.symbol else "_adj"),
        label=_LABEL.format(label=quantity.label),
        clause="",
        data_source=_SOURCE,
        method=LAPSED_CALIBRATION.text,
    )


class AdjustedSteps:
    def __init__(self, case: Case, recorder: TraceRecorder) -> None:
        self.case, self.recorder = case, recorder
        self._numbers: dict[MeterError, int] = {}  # so that the series of one meter share its steps

    def term(self, parameter: Parameter, item: str, scope: Scope, recorded: Term) -> Term:
        """Return the adjusted month or year in place of the recorded one, if an error applies."""
        if not self.case.raised_by_error:
            return recorded
        series = SeriesKey(parameter.name, item)
        errors = self.case.meter_errors[series] if series in self.case.raised_by_error else ()
        if not any(scope.year in error.days.years for error in errors):
            return recorded
        if scope.month:
            return self._month(series, scope.month, recorded)
        return self._year(series, scope, self.recorder.steps[recorded.text])

    def _year(self, series: SeriesKey, scope: Scope, recorded: Step) -> Term:
        name = adjusted_name(series.parameter)
        key = step_key(name, scope.year, series.item)

        def build() -> Step:
            assert recorded.term is not None
            months = zip(self.case.period.months_of(scope.year), recorded.term.args, strict=True)
            members = [self._member(series, month, member) for month, member in months]
            is_mean = recorded.origin is Origin.MEAN
            term = average(members, "m") if is_mean else apply("sum", members, "m")
            origin, unit = recorded.origin, recorded.unit
            return Step(key, name, series.item, scope.year_slot, origin, term.value, unit, term)

        return self.recorder.cite(key, build)

    def _member(self, series: SeriesKey, month: Slot, member: Term) -> Term:
        if member.op != "where":
            return self._month(series, month, member)
        condition, recorded = member.args
        adjusted = self._month(series, month, recorded)
        return Term("where", adjusted.value, (condition, adjusted))

    def _month(self, series: SeriesKey, month: Slot, recorded: Term) -> Term:
        reading, name = self.recorder.steps[recorded.text], adjusted_name(series.parameter)
        key = step_key(name, month, series.item)

        def build() -> Step:
            term = self.recorder.cite(reading.key, lambda: reading)
            if days := lapsed_days(self.case.meter_errors[series], month, self.case.period):
                term = self._with_errors(series, month, term, days)
            origin, unit = Origin.ADJUSTED, reading.unit
            return Step(key, name, series.item, month, origin, term.value, unit, term)

        if reading.origin in _NOT_MEASURED:
            return self.recorder.cite(reading.key, lambda: reading)
        return self.recorder.cite(key, build)

    def _with_errors(
        self, series: SeriesKey, month: Slot, reading: Term, days: Mapping[MeterError, int]
    ) -> Term:
        """Write reading × (1 ∓ error / 100 × lapsed days / the month's days)."""
        self.recorder.remark(LAPSED_CALIBRATION)
        raised, factor = self.case.raised_by_error[series], number_term(1)
        for error, count in days.items():
            share = apply("/", [self._error(error), number_term(100)])
            share = apply("*", [share, number_term(count)])
            share = apply("/", [share, number_term(self.case.period.days_of_month(month))])
            factor = apply("+" if raised else "-", [factor, share])
        term = apply("*", [reading, factor])
        ceiling = CEILINGS.get(self.recorder.steps[reading.text].unit)
        return _at_most(term, ceiling) if raised and ceiling else term

    def _error(self, error: MeterError) -> Term:
        lapse = _LAPSE.format(start=day_text(error.days.start), end=day_text(error.days.end))
        said = same("{meter}: {lapse}").format(meter=error.meter, lapse=lapse)
        self.recorder.frame.conditions.append(said if error.meter else lapse)
        number = self._numbers.setdefault(error, len(self._numbers) + 1)

        def cite(quantity: Quantity, value: Decimal) -> Term:
            key = input_key(quantity.name, error.meter, f"#{number}")
            step = Step(key, quantity.name, error.meter, ALL_YEARS, Origin.METER, value, "%")
            step.source = lapse
            return self.recorder.cite(key, lambda: step)

        maximum = cite(_MAXIMUM, error.maximum)
        return (
            maximum if error.found is None else apply("max", [maximum, cite(_FOUND, error.found)])
        )


def _at_most(term: Term, ceiling: Decimal) -> Term:
    limit = number_term(ceiling)
    within = apply("<=", [term, limit])
    value = None if within.value is None else term.value if within.value else ceiling
    return Term("if", value, (within, term, limit))

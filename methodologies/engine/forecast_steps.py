"""The trace's steps that turn a forecast's yearly quantity into a year's or a month's figure.

The quantity stays in the trace as it was given. Beside it stands a step for each whole calendar
year, with any growth, which is then shared by the days that lie inside the period.
"""

import calendar
from dataclasses import replace
from decimal import Decimal

from . import messages
from .arithmetic import apply
from .cells import ALL_YEARS, Slot
from .equations import DAYS, YEAR_DAYS
from .faults import Fault, Invalid
from .given_values import GivenValue
from .input_steps import InputSteps
from .log_trace import number_term
from .numbers import check_size, readable
from .parameters import Parameter, Ruling
from .text import Text
from .trace import Origin, Quantity, Step, Term, input_key, step_key

WHOLE_YEAR_SUFFIX = ".whole_year"
GROWTH_SUFFIX = ".growth"
SHARED_BY_DAYS = Ruling(
    "forecast_days",
    Text(
        "A forecast quantity is that of a whole calendar year, shared evenly among the year's "
        "days. Growth compounds from the period's first calendar year.",
        "ปริมาณที่คาดการณ์เป็นของทั้งปีปฏิทิน และเฉลี่ยให้เท่ากันทุกวันของปีนั้น "
        "ส่วนอัตราการเติบโตคิดทบต้นจากปีปฏิทินแรกของช่วงเวลา",
    ),
)
NEWEST_FACTORS = Ruling(
    "forecast_factors",
    Text(
        "Every year of a forecast takes the newest announced factor that is on file.",
        "ทุกปีของการคาดการณ์ใช้ค่าแฟกเตอร์ที่ประกาศล่าสุดที่มีอยู่ในระบบ",
    ),
)
_WHOLE_YEAR = Text("{label}, in the whole calendar year", "{label} ทั้งปีปฏิทิน")
_GROWTH = Text("{label}: growth each year", "{label}: อัตราการเติบโตต่อปี")
_COMPOUNDED = Text("x is the period's first calendar year", "x คือปีปฏิทินแรกของช่วงเวลา")


def with_forecast(cited: dict[str, Quantity], names: set[str]) -> dict[str, Quantity]:
    """Add the quantities of whole years and of growth among these names, after their originals."""
    found = {}
    for name, quantity in cited.items():
        found[name] = quantity
        if name + GROWTH_SUFFIX in names:
            found[name + GROWTH_SUFFIX] = _growth_quantity(quantity)
        if name + WHOLE_YEAR_SUFFIX in names:
            found[name + WHOLE_YEAR_SUFFIX] = _whole_year_quantity(quantity)
    return found


def _growth_quantity(quantity: Quantity) -> Quantity:
    label = _GROWTH.format(label=quantity.label)
    return Quantity(quantity.name + GROWTH_SUFFIX, "g", label, "%", "yearly", words=quantity.words)


def _whole_year_quantity(quantity: Quantity) -> Quantity:
    return replace(
        quantity,
        name=quantity.name + WHOLE_YEAR_SUFFIX,
        symbol=quantity.symbol + (",whole" if "_" in quantity.symbol else "_whole"),
        label=_WHOLE_YEAR.format(label=quantity.label),
        clause="",
        method=SHARED_BY_DAYS.text,
    )


class ForecastSteps:
    def __init__(self, inputs: InputSteps) -> None:
        self.inputs, self.case, self.recorder = inputs, inputs.case, inputs.recorder

    def has_months(self, parameter: Parameter, item: str, year: int) -> bool:
        """Whether any of the year's months has a value of its own, which comes first."""
        slots = self.case.values.get(parameter.name, {}).get(item, {})
        return any(month in slots for month in self.case.period.months_of(year))

    def share(self, parameter: Parameter, item: str, slot: Slot) -> Term:
        """Cite the part of the whole year's quantity that falls in a month or a year."""
        given = self.inputs.find(parameter, item, slot.whole_year)
        given = given or self.inputs.find(parameter, item, ALL_YEARS)
        if given is None:
            missed = slot if self.has_months(parameter, item, slot.year) else slot.whole_year
            return self.inputs.missing(parameter, item, missed, messages.MISSING_FORECAST)
        key = step_key(parameter.name, slot, item)

        def build() -> Step:
            whole = self._whole_year(parameter, given, slot.whole_year)
            part = apply("*", [whole, self._days(slot)])
            term = apply("/", [part, self.inputs.calendar(YEAR_DAYS, slot.year)])
            unit = self.recorder.steps[whole.text].unit
            return Step(key, parameter.name, item, slot, Origin.SHARE, term.value, unit, term)

        return self.recorder.cite(key, build)

    def _days(self, slot: Slot) -> Term:
        if slot.is_month:
            return number_term(self.case.period.days_of_month(slot))
        return self.inputs.calendar(DAYS, slot.year)

    def _whole_year(self, parameter: Parameter, given: GivenValue, year: Slot) -> Term:
        name = parameter.name + WHOLE_YEAR_SUFFIX
        key = step_key(name, year, given.item)

        def build() -> Step:
            self.recorder.remark(SHARED_BY_DAYS)
            term = self.inputs.given(parameter, given, given.item)
            unit = self.recorder.steps[term.text].unit
            if given.growth is not None:
                term = apply("*", [term, self._compounded(parameter, given, year)])
            step = Step(key, name, given.item, year, Origin.WHOLE_YEAR, term.value, unit, term)
            self._check(parameter, step)
            return step

        return self.recorder.cite(key, build)

    def _compounded(self, parameter: Parameter, given: GivenValue, year: Slot) -> Term:
        """Write (1 + growth / 100) to the power of the years since the first."""
        name = parameter.name + GROWTH_SUFFIX
        key = input_key(name, given.item, ALL_YEARS)
        step = Step(key, name, given.item, ALL_YEARS, Origin.PROJECT, given.growth, "%")
        step.source, step.ref = given.source, given.ref
        rate = apply("/", [self.recorder.cite(key, lambda: step), number_term(100)])
        self.recorder.frame.conditions.append(_COMPOUNDED)
        years = Term("age", Decimal(year.year - self.case.period.start.year))
        return apply("^", [apply("+", [number_term(1), rate]), years])

    def _check(self, parameter: Parameter, step: Step) -> None:
        """Refuse a quantity that the year cannot hold, whether it was given so or has grown."""
        if not isinstance(step.value, Decimal):
            return
        days = 365 + calendar.isleap(step.slot.year)
        try:
            check_size(step.value)
            if parameter.counts_days and step.value > days:
                message = messages.TOO_MANY_DAYS_IN_YEAR.format(value=readable(step.value))
                raise Invalid("too_many_days", message)
        except Invalid as problem:
            step.value = None
            self.recorder.remark(
                Fault(problem.code, problem.message, parameter.name, step.item, step.slot)
            )

"""Making the trace's input steps: a value that was given, a default, or a missing value."""

import calendar
from decimal import Decimal

from . import messages, units
from .cells import ALL_YEARS, Cell, Slot
from .equations import DAYS, Calendar
from .faults import Fault, Invalid, Notice
from .given_values import GivenValue
from .log_trace import scaled
from .numbers import ZERO, exact, plain
from .parameters import ByItem, ByOption, Kind, Parameter
from .sources import Sources
from .text import Text
from .trace import Origin, Step, Term, input_key, step_key


class InputSteps:
    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self.case = sources.case
        self.recorder = sources.recorder

    def find(self, parameter: Parameter, item: str, slot: Slot) -> GivenValue | None:
        """Return the most specific value: for the item before any item, and the month before the
        year.
        """
        items = self.case.values.get(parameter.name, {})
        if parameter.adds_up:
            return items.get(item, {}).get(slot)
        for slots in self.candidates(parameter, item):
            if given := slots.get(slot) or slots.get(slot.whole_year) or slots.get(ALL_YEARS):
                return given
        return None

    def candidates(self, parameter: Parameter, item: str) -> list[dict[Slot, GivenValue]]:
        items = self.case.values.get(parameter.name, {})
        own, common = items.get(item, {}), items.get("", {})
        if parameter.falls_back:  # an item with factors of its own never takes the grid's
            return [own or common]
        return [own, common]

    def given(self, parameter: Parameter, given: GivenValue, item: str) -> Term:
        """Cite a value of the case, as used for this item."""
        key = input_key(parameter.name, given.item, given.slot)
        term = self.recorder.cite(key, lambda: self._given_step(key, parameter, given))
        if parameter.default is not None and isinstance(term.value, Decimal):
            self._note_override(parameter, self.recorder.steps[key], item)
        return term

    def default(self, parameter: Parameter, item: str) -> Term | None:
        if parameter.default is None:
            return None
        if not isinstance(parameter.default, ByItem):
            item = ""
        elif item not in parameter.default.values:
            return None
        # No slot of a given value is spelt so: the two can stand side by side.
        key = input_key(parameter.name, item, "default")

        def build() -> Step:
            value = self.default_value(parameter, item)
            return Step(key, parameter.name, item, ALL_YEARS, Origin.DEFAULT, value, parameter.unit)

        return self.recorder.cite(key, build)

    def default_value(self, parameter: Parameter, item: str) -> Decimal | str | None:
        match parameter.default:
            case ByOption(option, values):
                written = values.get(self.sources.choice(option) or "")
            case ByItem(values):
                written = values.get(item)
            case _:
                written = parameter.default
        return written if written is None or parameter.choices else Decimal(written)

    def calendar(self, node: Calendar, year: int) -> Term:
        """Cite the days of the year: those inside the period, or all of them."""
        key, slot = step_key(node.name, year), Slot.of_year(year)
        days = self.case.period.days_of_year(year) if node is DAYS else 365 + calendar.isleap(year)
        return self.recorder.cite(
            key, lambda: Step(key, node.name, "", slot, Origin.CALENDAR, Decimal(days), "day")
        )

    def absent(self, parameter: Parameter, item: str, slot: Slot) -> Term:
        key = input_key(parameter.name, item, slot)
        return self.recorder.cite(
            key, lambda: Step(key, parameter.name, item, slot, Origin.ABSENT, ZERO, parameter.unit)
        )

    def missing(self, parameter: Parameter, item: str, slot: Slot, why: Text | None = None) -> Term:
        """Record a missing value.

        A reading counts as 0 in a provisional figure, and any other is unknown.
        """
        key = input_key(parameter.name, item, slot)

        def build() -> Step:
            if parameter.kind is Kind.YEARLY:
                code, message, value = "missing_value", why or messages.MISSING_VALUE, None
            else:
                gap = self.case.gaps.get(Cell(parameter.name, item, slot))
                code, message, value = (
                    "missing_reading",
                    gap or why or messages.MISSING_READING,
                    ZERO,
                )
            self.recorder.remark(Fault(code, message, parameter.name, item, slot))
            unit = self.unit(parameter, item, slot)
            return Step(key, parameter.name, item, slot, Origin.MISSING, value, unit)

        return self.recorder.cite(key, build)

    def unit(self, parameter: Parameter, item: str, slot: Slot) -> str:
        """Return the parameter's unit, which for a fuel is the unit that its NCV is per."""
        if parameter.unit_from is None:
            return parameter.unit
        if self.case.forecast and not slot:
            slot = self.case.period.year_slots[0]
        given = self.find(parameter.unit_from, item, slot.whole_year)
        return given.unit.partition("/")[2] if given else parameter.unit

    def _given_step(self, key: str, parameter: Parameter, given: GivenValue) -> Step:
        step = Step(
            key, parameter.name, given.item, given.slot, given.origin, given.value, given.unit
        )
        step.source, step.reason, step.ref = given.source, given.reason, given.ref
        step.entered, step.unconfirmed = given.entered, given.unconfirmed
        step.from_log, step.estimate = given.from_log, given.estimate
        self.recorder.remark(*given.remarks)
        if parameter.unit_from is not None and isinstance(given.value, Decimal):
            self._convert_fuel(step, parameter, given.value, parameter.unit_from)
        if given.unconfirmed and isinstance(step.value, Decimal):
            words = messages.UNCONFIRMED
            self._notice(parameter, step, "unconfirmed_factor", words, value=exact(step.value))
        if given.doubt.en:
            self._notice(
                parameter, step, "doubtful_table_row", messages.DOUBTFUL, doubt=given.doubt
            )
        return step

    def _convert_fuel(
        self, step: Step, parameter: Parameter, number: Decimal, other: Parameter
    ) -> None:
        stated, step.unit = step.unit, self.unit(parameter, step.item, step.slot)
        if stated in (units.FUEL_UNIT, step.unit):
            return
        try:
            if step.unit == units.FUEL_UNIT:
                message = messages.FUEL_UNIT_UNKNOWN.format(unit=stated, other=other.name)
                raise Invalid("wrong_unit", message)
            step.value = units.convert(number, stated, step.unit)
            step.entered = f"{plain(number)} {stated}"
            if step.from_log:
                term = scaled(step.from_log.term, units.ratio(stated, step.unit))
                step.from_log = step.from_log._replace(term=term)
        except Invalid as problem:
            step.value = None
            self.recorder.remark(
                Fault(problem.code, problem.message, step.name, step.item, step.slot)
            )

    def _note_override(self, parameter: Parameter, step: Step, item: str) -> None:
        default = self.default_value(parameter, item)
        if parameter.determined or not isinstance(default, Decimal) or step.value == default:
            return
        assert isinstance(step.value, Decimal)
        step.default = default
        figures = {"value": exact(step.value), "default": exact(default)}
        self._notice(parameter, step, "default_overridden", messages.OVERRIDDEN, **figures)

    def _notice(
        self, parameter: Parameter, step: Step, code: str, message: Text, **fields: object
    ) -> None:
        message = message.format(name=parameter.in_words(step.item), **fields)
        self.recorder.remark(Notice(code, message, step.name, step.item))

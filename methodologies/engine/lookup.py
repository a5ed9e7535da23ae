"""Looking up a parameter's value for a year or a month, according to its kind."""

from collections.abc import Callable

from . import messages
from .adjusted_steps import AdjustedSteps
from .arithmetic import NOUGHT, UNKNOWN, apply, average, flag
from .cells import ALL_YEARS, SeriesKey, Slot
from .faults import Notice
from .forecast_steps import NEWEST_FACTORS, ForecastSteps
from .given_values import GivenValue
from .input_steps import InputSteps
from .parameters import Kind, Parameter
from .sources import Sources
from .text import year_text
from .trace import Origin, Step, Term, step_key
from .trace_recorder import Scope


class Lookup:
    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self.case = sources.case
        self.recorder = sources.recorder
        self.inputs = InputSteps(sources)
        self.adjusted = AdjustedSteps(sources.case, sources.recorder)
        self.forecast = ForecastSteps(self.inputs)
        self.wanted: dict[tuple[Parameter, str], None] = {}  # every series read, in order

    def term(self, parameter: Parameter, scope: Scope) -> Term:
        if parameter.rulings and not self._takes_newest(parameter):
            self.recorder.remark(*parameter.rulings)
        if parameter.splits:
            return self._parts_added(parameter, scope)
        item = scope.item if parameter.per else ""
        if self._never_given(parameter, item):
            return self.inputs.absent(parameter, item, ALL_YEARS)
        self.wanted[parameter, item] = None
        if parameter.kind is Kind.SUM:
            return self._sum(parameter, item, scope)
        if self._is_forecast(scope.year) and parameter.kind is Kind.AMOUNT:
            return self.forecast.share(parameter, item, scope.year_slot)
        if self._takes_newest(parameter) and (newest := self._newest(parameter, item)):
            return newest
        if parameter.kind is Kind.MEAN and not scope.month:
            recorded = self._mean(parameter, item, scope)
        else:
            recorded = self._single(parameter, item, scope)
        return self.adjusted.term(parameter, item, scope, recorded)

    def _is_forecast(self, year: int) -> bool:
        """Whether the year needs forecast quantities. A year of earlier waste needs none."""
        return self.case.forecast and year in self.case.period.years

    def _takes_newest(self, parameter: Parameter) -> bool:
        return self.case.forecast and parameter.newest_in_forecast

    def _never_given(self, parameter: Parameter, item: str) -> bool:
        if not parameter.optional or parameter.kind is Kind.YEARLY:
            return False
        self.sources.ask(parameter)
        return item not in self.case.values.get(parameter.name, {})

    def _parts_added(self, parameter: Parameter, scope: Scope) -> Term:
        parts = sorted(self.case.values.get(parameter.name, {}))
        if not parts and self._never_given(parameter, ""):
            return self.inputs.absent(parameter, "", ALL_YEARS)
        if not parts or parameter not in self.sources.asked:  # read unconditionally
            self.sources.ask(parameter, required=True)
        parts = parts or [""]
        self.wanted |= {(parameter, part): None for part in parts}
        if len(parts) == 1:
            return self._sum(parameter, parts[0], scope)
        slot = scope.month or scope.year_slot
        return self._derived(
            parameter,
            None,
            slot,
            Origin.TOTAL,
            lambda: apply("+", [self._sum(parameter, part, scope) for part in parts]),
        )

    def _sum(self, parameter: Parameter, item: str, scope: Scope) -> Term:
        recorded = self._recorded_sum(parameter, item, scope)
        return self.adjusted.term(parameter, item, scope, recorded)

    def _recorded_sum(self, parameter: Parameter, item: str, scope: Scope) -> Term:
        if scope.month:
            return self._reading(parameter, item, scope.month)
        if self._is_forecast(scope.year) and not self._goes_by_month(parameter, item, scope.year):
            return self.forecast.share(parameter, item, scope.year_slot)
        months = self.case.period.months_of(scope.year)
        return self._derived(
            parameter,
            item,
            scope.year_slot,
            Origin.TOTAL,
            lambda: apply("sum", [self._reading(parameter, item, m) for m in months], "m"),
        )

    def _goes_by_month(self, parameter: Parameter, item: str, year: int) -> bool:
        has_error = SeriesKey(parameter.name, item) in self.case.meter_errors
        return has_error or self.forecast.has_months(parameter, item, year)

    def _reading(self, parameter: Parameter, item: str, month: Slot) -> Term:
        if given := self.inputs.find(parameter, item, month):
            return self.inputs.given(parameter, given, item)
        if self.case.forecast:
            return self.forecast.share(parameter, item, month)
        return self.inputs.missing(parameter, item, month)

    def _mean(self, parameter: Parameter, item: str, scope: Scope) -> Term:
        months = [scope._replace(month=m) for m in self.case.period.months_of(scope.year)]
        return self._derived(
            parameter,
            item,
            scope.year_slot,
            Origin.MEAN,
            lambda: average([self._member(parameter, item, month) for month in months], "m"),
        )

    def _member(self, parameter: Parameter, item: str, scope: Scope) -> Term:
        term = self._single(parameter, item, scope)
        if self.recorder.steps[term.text].origin is Origin.MISSING:
            return Term("where", term.value, (flag(False), term))
        if parameter.flow is None:
            return term
        flowing = apply(">", [self.term(parameter.flow, scope), NOUGHT])
        return Term("where", term.value, (flowing, term))

    def _single(self, parameter: Parameter, item: str, scope: Scope) -> Term:
        slot = scope.month if parameter.monthly else scope.year_slot
        if given := self.inputs.find(parameter, item, slot):
            return self.inputs.given(parameter, given, item)
        if default := self.inputs.default(parameter, item):
            return default
        if parameter.optional and parameter.kind is Kind.YEARLY:
            return self.inputs.absent(parameter, item, slot)
        if parameter.flow is not None and not self._flows(parameter.flow, scope):
            return self._not_needed(parameter, parameter.flow, item, scope)
        if parameter.falls_back and (on_file := self.inputs.candidates(parameter, item)[0]):
            return self._fallback(parameter, item, on_file[max(on_file)], slot)
        return self.inputs.missing(parameter, item, slot)

    def _newest(self, parameter: Parameter, item: str) -> Term | None:
        on_file = next(filter(None, self.inputs.candidates(parameter, item)), None)
        if on_file is None:
            return None
        self.recorder.remark(NEWEST_FACTORS)
        return self.inputs.given(parameter, on_file[max(on_file)], item)

    def _flows(self, flow: Parameter, scope: Scope) -> bool:
        """Whether the flow is above 0, or may yet prove to be."""
        term = self.term(flow, scope)
        return term.value != 0 or self.recorder.steps[term.text].origin is Origin.MISSING

    def _not_needed(self, parameter: Parameter, flow: Parameter, item: str, scope: Scope) -> Term:
        def build() -> Term:
            flowing = apply(">", [self.term(flow, scope), NOUGHT])
            return Term("if", NOUGHT.value, (flowing, UNKNOWN, NOUGHT))

        slot = scope.month or scope.year_slot
        return self._derived(parameter, item, slot, Origin.NOT_NEEDED, build)

    def _fallback(self, parameter: Parameter, item: str, newest: GivenValue, year: Slot) -> Term:
        if year < newest.slot:
            return self.inputs.missing(parameter, item, year, messages.MISSING_PUBLISHED)

        def build() -> Term:
            message = messages.FALLBACK.format(
                name=parameter.in_words(newest.item),
                year=year_text(year),
                newest=year_text(newest.slot),
            )
            self.recorder.remark(Notice("factor_fallback", message, parameter.name, newest.item))
            return self.inputs.given(parameter, newest, newest.item)

        return self._derived(parameter, newest.item, year, Origin.FALLBACK, build)

    def _derived(
        self,
        parameter: Parameter,
        item: str | None,
        slot: Slot,
        origin: Origin,
        build: Callable[[], Term],
    ) -> Term:
        key = step_key(parameter.name, slot, item)

        def step() -> Step:
            term, unit = build(), self.inputs.unit(parameter, item or "", slot)
            return Step(key, parameter.name, item or "", slot, origin, term.value, unit, term)

        return self.recorder.cite(key, step)

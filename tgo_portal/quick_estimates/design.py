"""A quick estimate's answers, read into an activity's set-up and its yearly quantities."""

from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies import Result, calculate
from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import plain
from methodologies.engine.parameters import Kind
from methodologies.engine.period import Period
from tgo_portal.calculation.cases.fixed_values import fixed_values
from tgo_portal.core import typed
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.forecasts.quantities import in_unit
from tgo_portal.projects.forms.answers import drop_unasked_answers
from tgo_portal.projects.setup import Setup, SetupValue

from .questions import Answers, Question, further_questions, source_questions

TIMES_A_YEAR = {"year": 1, "month": 12, "day": 365}
LONGEST_ANSWER = 100
_MOST_ROUNDS = 10  # of answers that raise further questions


class ActivityDesign:
    """One activity as the answers describe it. An answer that cannot be read is in `errors`."""

    def __init__(
        self,
        methodology: Methodology,
        answers: Answers,
        period: Period,
        published: PublishedFactors,
    ) -> None:
        self.methodology, self.answers = methodology, answers
        self.period, self.published = period, published
        self.setup = Setup(methodology)
        self.questions: list[Question] = []
        self.quantities: dict[SeriesKey, Decimal] = {}  # for a whole year, in the series' unit
        self.errors: dict[str, ValidationError] = {}
        for _round in range(_MOST_ROUNDS):
            before = self.setup
            self._read_sources()
            self._read_figures()
            if self.setup == before:
                break

    def answer(self, name: str) -> str:
        return self.answers.get(name, "").strip()

    def is_assumed(self, question: Question) -> bool:
        has_assumption = question.series.parameter.name in self.methodology.assumptions
        return has_assumption and not question.is_source and not self.answer(question.name)

    def rate(self, question: Question) -> str:
        chosen = self.answer(f"rate:{question.name}")
        return chosen if question.has_rate and chosen in TIMES_A_YEAR else "year"

    @cached_property
    def result(self) -> Result:
        """The forecast, which is provisional while anything is missing."""
        period = {"start": str(self.period.start), "end": str(self.period.end)}
        values: list[dict[str, Any]] = fixed_values(self.setup, self.period, self.published)
        for key, figure in self.quantities.items():
            values.append(key.cell().as_value() | {"value": plain(figure)})
        case = self.setup.outline | {"forecast": True, "period": period, "values": values}
        return calculate(case, provisional=True)

    @cached_property
    def asked(self) -> list[Question]:
        """The questions, without those that only a branch which is not taken would raise."""
        used = {step.name for step in self.result.steps.values() if step.used}
        return [q for q in self.questions if q.is_source or q.series.parameter.name in used]

    def _read_sources(self) -> None:
        self.questions = list(source_questions(self.setup, self.answers, self.published))
        present = [question for question in self.questions if self.answer(question.name)]
        setup = replace(
            self.setup,
            options=self._options(),
            sources=tuple((q.series.parameter.name, q.series.item) for q in present),
            fuel_units={q.series.item: q.fuel_unit for q in reversed(present) if q.fuels},
        )
        self.setup = drop_unasked_answers(setup)

    def _options(self) -> dict[str, str]:
        options = {}
        for name, option in self.methodology.options.items():
            assumed = self.methodology.assumptions.get(name)
            choices = (self.answer(f"option:{name}"), assumed and assumed.value, option.default)
            if choice := next((one for one in choices if one in option.choices), None):
                options[name] = str(choice)
        return options

    def _read_figures(self) -> None:
        self.questions += further_questions(self.setup, self.period, self.published)
        self.quantities, self.errors, values = {}, {}, []
        for question in self.questions:
            parameter, item = question.series
            written = self.answer(question.name)
            if self.is_assumed(question):
                written = self.methodology.assumptions[parameter.name].value
            if question.rows and written in question.rows:
                value, pick = (written, "") if parameter.choices else ("", written)
                values.append(SetupValue(parameter.name, item, value=value, pick=pick))
            elif written and (figure := self._figure(question, written)) is not None:
                if parameter.kind is Kind.YEARLY:
                    values.append(SetupValue(parameter.name, item, value=plain(figure)))
                else:
                    self.quantities[question.series.key] = figure
        self.setup = replace(self.setup, values=tuple(values))

    def _figure(self, question: Question, written: str) -> Decimal | None:
        try:
            return self._in_own_unit(question, written)
        except Invalid as problem:
            self.errors[question.name] = typed.refusal(problem)
        except ValidationError as refusal:
            self.errors[question.name] = refusal
        return None

    def _in_own_unit(self, question: Question, written: str) -> Decimal:
        if len(written) > LONGEST_ANSWER:
            message = _("A figure has at most %(most)s characters.")
            raise ValidationError(message % {"most": LONGEST_ANSWER})
        if question.rows:
            raise ValidationError(_("Choose one from the list."))
        number, unit = typed.quantity(written)
        number *= TIMES_A_YEAR[self.rate(question)]
        own_unit = self.setup.unit(question.series)
        return in_unit(number, unit or question.fuel_unit, question.series, own_unit)

"""The fields of the quick estimate's questions, and what they still need."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import Fault
from methodologies.engine.parameters import Option
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.factor_requests.explanations import EXPLANATIONS
from tgo_portal.factors.models import FactorSeries
from tgo_portal.projects.forms.live import field_id
from tgo_portal.quick_estimates.design import LONGEST_ANSWER, ActivityDesign
from tgo_portal.quick_estimates.questions import Question

RATES = {"year": _("a year"), "month": _("a month"), "day": _("a day")}


@dataclass(frozen=True)
class QuestionRow:
    """A question as the page draws it, with any lists that stand beside its field."""

    member: str  # the name of its parameter or option
    section: str  # "main", "more" or "assumed"
    field: forms.BoundField
    unit: str = ""
    lists: tuple[forms.BoundField, ...] = ()


@dataclass(frozen=True)
class Need:
    """Something that keeps the estimate from being calculated."""

    label: str
    message: str
    field_id: str

    @classmethod
    def of_field(cls, field: forms.BoundField) -> "Need":
        return cls(str(field.label), " ".join(map(str, field.errors)), field.id_for_label)


class QuestionsForm(forms.Form):
    """Draws the design's questions. The design itself reads the answers."""

    def __init__(self, design: ActivityDesign) -> None:
        super().__init__(dict(design.answers))
        self.design, methodology = design, design.methodology
        rows = [*map(self._option_row, design.setup.requirements.options)]
        rows += map(self._question_row, design.asked)
        order = [member.name for block in methodology.blocks for member in block.members]
        self.rows = sorted(rows, key=lambda row: order.index(row.member))

    def clean(self) -> None:
        for name, error in self.design.errors.items():
            if name in self.fields:
                self.add_error(name, error)

    @property
    def sections(self) -> dict[str, list[QuestionRow]]:
        names = ("main", "more", "assumed")
        return {name: [row for row in self.rows if row.section == name] for name in names}

    @property
    def more_is_open(self) -> bool:
        needed = {need.field_id for need in self.needs}
        fields = [row.field for row in self.sections["more"]]
        return any(field.value() or field.id_for_label in needed for field in fields)

    @property
    def assumed_is_open(self) -> bool:
        return any(row.field.errors for row in self.sections["assumed"])

    @cached_property
    def needs(self) -> list[Need]:
        wrong = [row.field for row in self.rows if row.field.errors]
        if wrong:
            return list(map(Need.of_field, wrong))
        return list(dict.fromkeys(map(self._need, self.design.result.faults)))

    def _need(self, fault: Fault) -> Need:
        message = "" if fault.code.startswith("missing_") else say(fault.message)
        rows = [row for row in self.rows if row.member == fault.parameter]
        methodology = self.design.methodology
        member = (methodology.options | methodology.parameters).get(fault.parameter)
        if not rows:
            return Need(say(member.label) if member else "", say(fault.message), "")
        assert member is not None
        return Need(say(member.label), message, rows[0].field.id_for_label)

    def _option_row(self, option: Option) -> QuestionRow:
        name, chosen = f"option:{option.name}", self.design.setup.options.get(option.name, "")
        assumed = option.default or option.name in self.design.methodology.assumptions
        self.data[name] = chosen  # type: ignore[index]
        field = self._add(name, say(option.label), _select(option.choices, blank=not assumed))
        return QuestionRow(option.name, "assumed" if assumed else self._section(option.name), field)

    def _question_row(self, question: Question) -> QuestionRow:
        parameter = question.series.parameter
        assumed = (
            None if question.is_source else self.design.methodology.assumptions.get(parameter.name)
        )
        widget = (
            _select(question.rows, blank=True)
            if question.rows
            else _box(assumed.value if assumed else "")
        )
        field = self._add(question.name, say(question.label), widget)
        if parameter.library and not question.rows:
            advice = _("The factor library has no value yet. Enter it, or ask the admin to add it.")
            field.help_text = f"{EXPLANATIONS[FactorSeries(parameter.library.series)]} {advice}"
        has_unit = not (question.rows or question.fuels)
        unit = formats.unit(self.design.setup.unit(question.series)) if has_unit else ""
        if parameter.counts_days:
            unit = str(_("days a year"))
        section = "assumed" if assumed else self._section(parameter.name)
        return QuestionRow(parameter.name, section, field, unit, tuple(self._lists(question)))

    def _lists(self, question: Question) -> Iterator[forms.BoundField]:
        if question.fuels:
            labels = {key: fuel.label for key, fuel in question.fuels.items()}
            yield self._add(
                f"fuel:{question.series.parameter.name}", str(_("Fuel")), _select(labels)
            )
        if question.has_rate:
            widget = forms.Select({"class": "form-select"}, RATES.items())
            yield self._add(f"rate:{question.name}", str(_("For how long")), widget)

    def _section(self, member: str) -> str:
        return "main" if member in self._main_members else "more"

    @cached_property
    def _main_members(self) -> set[str]:
        """The first block's sources and those that are required, with all that they need."""
        setup = self.design.setup
        first = setup.methodology.blocks[0].members
        names = {
            p.name for p, required in setup.requirements.sources.items() if required or p in first
        }
        core = replace(setup, sources=tuple(one for one in setup.sources if one[0] in names))
        names |= {series.parameter.name for series in core.series}
        return names | {option.name for option in core.requirements.options}

    def _add(self, name: str, label: str, widget: forms.Widget) -> forms.BoundField:
        # Preserving a field keeps what is typed into it while the questions are redrawn.
        widget.attrs |= {"id": field_id(name), "hx-preserve": True}
        self.fields[name] = forms.Field(label=label, widget=widget, required=False)
        return self[name]


def _select(labels: Mapping[str, Text], *, blank: bool = False) -> forms.Select:
    choices = [("", str(_("Choose…")))] if blank else []
    choices += [(key, say(label)) for key, label in labels.items()]
    return forms.Select({"class": "form-select"}, choices)


def _box(placeholder: str) -> forms.TextInput:
    attrs = {"class": "form-control figure", "inputmode": "decimal", "autocomplete": "off"}
    return forms.TextInput(attrs | {"maxlength": LONGEST_ANSWER, "placeholder": placeholder})

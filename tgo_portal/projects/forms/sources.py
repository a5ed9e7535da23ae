"""Step 1 of an activity's set-up: conditions, options and which sources exist."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.html import escape, format_html
from django.utils.translation import gettext as _

from methodologies.engine.methodology import Block
from methodologies.engine.parameters import Option, Parameter
from methodologies.engine.quantities import describe
from methodologies.engine.requirements import Series
from tgo_portal.core.equations import symbol_html
from tgo_portal.core.formats import say, unit
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.projects.models import Activity
from tgo_portal.projects.removed_series import find_removed_series

from . import answers, methods, removed_series
from .live import LiveForm


@dataclass
class SourceQuestion:
    """A field, perhaps with an invitation to name items."""

    field: forms.BoundField
    names: forms.BoundField | None = None
    invitation: str = ""


@dataclass
class BlockSection:
    block: Block
    applies: forms.BoundField | None
    questions: list[SourceQuestion]


class SourcesForm(LiveForm):
    def __init__(self, data: QueryDict | None, *, activity: Activity, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.activity, self.published = activity, PublishedFactors.now()
        self.setup = activity.setup
        if data is not None:
            self.setup = answers.posted_setup(data, activity.setup, self.published)
        self._add_details()
        self.sections = list(self._sections())
        used = {item for _name, item in self.setup.sources}
        self.fuel_units = [self._fuel_unit(fuel) for fuel in self.setup.fuel_units if fuel in used]
        self.methods = [self._method(s) for s in methods.series_to_ask_about(self.setup)]
        self.removed_series = find_removed_series(activity, self.setup)
        self.removal_questions = [
            self.add(removed_series.question_name(d), removed_series.question_field(d))
            for d in self.removed_series
        ]

    def clean(self) -> None:
        for fault in self.setup.requirements.faults:
            names = (f"{kind}:{fault.parameter}" for kind in ("option", "items", "names", "source"))
            name = next((name for name in names if name in self.fields), None)
            if name not in self.errors:
                self.add_error(name, say(fault.message))
        declared = {name for name, _ in self.setup.sources}
        for section in self.sections:
            block, asked = section.block, self.setup.requirements.sources
            offered = {member.name for member in block.members if member in asked}
            if block.key in self.setup.blocks and offered and not offered & declared:
                self.add_error(f"block:{block.key}", _("Choose a source below, or untick this."))

    def changed_activity(self) -> Activity:
        activity, setup = self.activity, self.setup
        for name in ("name", "site", "coordinates", "companion", "conditions"):
            setattr(activity, name, self.cleaned_data.get(name, getattr(activity, name)))
        activity.options, activity.fuel_units = dict(setup.options), dict(setup.fuel_units)
        activity.blocks, activity.sources = list(setup.blocks), [list(s) for s in setup.sources]
        activity.methods = sorted([*key, method] for key, method in setup.methods.items())
        return activity

    def renamed(self) -> dict[Series, str]:
        names = {
            d.series: self.cleaned_data[removed_series.question_name(d)]
            for d in self.removed_series
        }
        return {series: name for series, name in names.items() if name != removed_series.SET_ASIDE}

    def _add_details(self) -> None:
        methodology = self.setup.methodology
        names = ["name", "site", "coordinates", *(["companion"] if methodology.entered else [])]
        self.fields.update(forms.fields_for_model(Activity, names))
        self.initial = forms.model_to_dict(self.activity, [*names, "conditions"])
        if methodology.entered:
            self.fields["companion"].required = True
        self.fields["conditions"] = forms.MultipleChoiceField(
            label=_("Confirm each condition that the activity meets"),
            help_text=_("All must be confirmed before a period can be submitted."),
            choices=[(key, say(text)) for key, text in methodology.conditions.items()],
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )

    def _sections(self) -> Iterator[BlockSection]:
        requirements = self.setup.requirements
        for block in self.setup.methodology.blocks:
            asked = [
                m for m in block.members if m in requirements.sources or m in requirements.options
            ]
            if not asked:
                continue
            applies = None
            if block.optional:
                ticked = block.key in self.setup.blocks
                box = forms.BooleanField(label=say(block.label), required=False, initial=ticked)
                applies = self.add(f"block:{block.key}", box, redraws=True)
                asked = asked if ticked else []
            yield BlockSection(block, applies, [self._question(member) for member in asked])

    def _question(self, member: Parameter | Option) -> SourceQuestion:
        if isinstance(member, Option):
            return SourceQuestion(self._option(member))
        items = [item for name, item in self.setup.sources if name == member.name]
        return self._named(member, items) if answers.is_named(member) else self._tick(member, items)

    def _option(self, option: Option) -> forms.BoundField:
        choice = self.setup.options.get(option.name, option.default)
        radio = forms.ChoiceField(
            label=say(option.label),
            help_text=escape(say(option.note)),
            choices=[(key, say(label)) for key, label in option.choices.items()],
            widget=forms.RadioSelect,
        )
        return self._answered(f"option:{option.name}", radio, choice)

    def _tick(self, parameter: Parameter, items: list[str]) -> SourceQuestion:
        required = self.setup.requirements.sources[parameter]
        present = required or bool(items)
        box = forms.BooleanField(label=_label(parameter), required=False)
        always = _("This methodology always needs it.") if required else ""
        box.help_text = _help(parameter, always) if present else ""
        tick = self._answered(f"source:{parameter.name}", box, present or None)
        if not (present and (parameter.per or parameter.splits)):
            return SourceQuestion(tick)
        names = self._names(parameter, _("Names, one on each line"), [*filter(None, items)])
        own = say(parameter.per.invitation) if parameter.per else ""
        return SourceQuestion(
            tick, names, own or _("Recorded in several parts (meters, suppliers)?")
        )

    def _named(self, parameter: Parameter, items: list[str]) -> SourceQuestion:
        assert parameter.per is not None
        known = answers.offered_items(parameter, self.published, items)
        kind = say(parameter.per.label)
        if not known:
            label = _("%(kind)s: name each on its own line.") % {"kind": kind}
            later = _("Names only. Asked later for each: %(what)s") % {"what": say(parameter.label)}
            return SourceQuestion(self._names(parameter, label, items, _help(parameter, later)))
        boxes = forms.MultipleChoiceField(
            label=_label(parameter),
            help_text=_help(parameter) if items else "",
            choices=[(item, say(label)) for item, label in known.items()],
            initial=[item for item in items if item in known],
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        ticks = self.add(f"items:{parameter.name}", boxes, redraws=True)
        if parameter.per.closed:
            return SourceQuestion(ticks)
        others = [item for item in items if item not in known]
        names = self._names(parameter, _("Names, one on each line"), others)
        return SourceQuestion(ticks, names, _("One that is not listed?"))

    def _names(
        self, parameter: Parameter, label: str, names: list[str], help_text: str = ""
    ) -> forms.BoundField:
        box = forms.CharField(
            label=label,
            help_text=help_text,
            initial="\n".join(names),
            widget=forms.Textarea({"rows": max(len(names), 1), "class": "names"}),
            validators=[_check_names],
            required=False,
        )
        return self.add(f"names:{parameter.name}", box, redraws=True)

    def _fuel_unit(self, fuel: str) -> forms.BoundField:
        fuels = (p for p in self.setup.methodology.parameters.values() if p.unit_from is not None)
        label = answers.known_items(next(fuels), self.published).get(fuel)
        choices = [(name, unit(name)) for name in answers.units_for(fuel, self.published)]
        select = forms.ChoiceField(label=say(label) if label else fuel, choices=choices)
        return self._answered(f"unit:{fuel}", select, self.setup.fuel_units[fuel])

    def _method(self, series: Series) -> forms.BoundField:
        chosen = self.setup.methods.get(series.key, methods.MONTHLY)
        select = methods.method_field(self.setup, series)
        return self._answered(methods.field_name(series.key), select, chosen)

    def _answered(self, name: str, question: forms.Field, answer: object) -> forms.BoundField:
        """Add a field that shows this answer even if the post did not yet have the question."""
        question.initial = answer
        if self.is_bound and answer is not None:
            self.data[name] = str(answer)  # type: ignore[index]
        return self.add(name, question, redraws=True)


def _label(parameter: Parameter) -> str:
    symbol = symbol_html(describe(parameter).symbol)
    return format_html('{} <span class="quiet">{}</span>', say(parameter.label), symbol)


def _help(parameter: Parameter, first: str = "") -> str:
    shown_unit = unit(parameter.unit) if parameter.unit_from is None else ""
    parts = (first, shown_unit, say(parameter.data_source), say(parameter.method))
    return escape(" · ".join(filter(None, parts)))  # crispy prints help text as it is


def _check_names(typed: str) -> None:
    for name in answers.names_in(typed):
        if not answers.is_acceptable_name(name):
            message = _("“%(name)s”: a name has at most 80 characters, and no [, ] or |.")
            raise ValidationError(message % {"name": name[:90]})

"""The form for one meaning of a column. Its fields follow from the series and method chosen."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from methodologies import logs
from methodologies.engine.numbers import plain
from methodologies.engine.parameters import Parameter
from methodologies.engine.requirements import Series
from tgo_portal.core import formats
from tgo_portal.core.forms import NumberField
from tgo_portal.imports.descriptions import unit_name
from tgo_portal.imports.reader import SeriesLayout, TableLayout
from tgo_portal.imports.reader.applying.checks import main_role
from tgo_portal.projects.setup import Setup

from . import choices


def initial_of(series: SeriesLayout) -> dict[str, Any]:
    """Return the form's values for a series as the layout has it."""
    holds = f"series|{series.parameter}|{series.item}"
    return {
        "holds": f"split|{series.parameter}|" if series.split_by else holds,
        "unit": series.unit,
        "scale": series.scale,
        "method": series.method,
        "split_by": series.split_by,
        "role": main_role(series) if series.method in logs.METHODS else "",
        **{f"column_{role}": at for role, at in series.columns.items()},
        **{f"unit_{role}": unit for role, unit in series.units.items()},
        **{f"setting_{key}": value for key, value in series.settings.items()},
    }


def _companions(own: logs.LogColumn, method: logs.LogMethod) -> list[logs.LogColumn]:
    """Return the columns that can go with this one: a tare with a gross weight, not an amount."""
    needed = {key for keys in method.column_sets for key in keys}
    with_own = {key for keys in method.column_sets if own.key in keys for key in keys} or needed
    others = (column for column in method.number_columns if column is not own)
    return [column for column in others if column.key in with_own or column.key not in needed]


class MeaningForm(forms.Form):
    def __init__(
        self,
        data: Mapping[str, Any] | None,
        *,
        offered: list[Any],
        setup: Setup,
        table: TableLayout | None,
        at: str,
        before: SeriesLayout | None,
        **options: Any,
    ) -> None:
        super().__init__(data, use_required_attribute=False, **options)
        self.setup, self.table, self.at = setup, table, at
        self._select("holds", _("It holds"), offered)
        self.kind, name, self.item = (self._chosen("holds") or "||").split("|", 2)
        self.detail = name
        self.before = before if before and before.parameter == name else SeriesLayout()
        self.method: logs.LogMethod | None = None
        if self.holds_figures:
            self._add_series_fields(setup.methodology.parameters[name])

    @property
    def holds_figures(self) -> bool:
        return self.kind in ("series", "split")

    def _select(self, name: str, label: str, offered: list[Any], *, required: bool = False) -> None:
        self.fields[name] = forms.ChoiceField(label=label, choices=offered, required=required)

    def _chosen(self, name: str) -> str:
        """Return a list's value, if it is one of its choices."""
        value, field = self[name].value(), self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        return str(value) if value and field.valid_value(value) else ""

    def _add_series_fields(self, parameter: Parameter) -> None:
        assert self.table is not None
        others = choices.column_choices(self.table, self.at)
        if self.kind == "split":
            self._select("split_by", _("Each row's item is named in"), others, required=True)
        if parameter.monthly:
            methods = choices.method_choices(parameter, self.before.method)
            self._select("method", _("How it is measured"), methods)
            self.method = logs.METHODS.get(self._chosen("method"))
        own = self._own_role()
        self._select("unit", _("Unit in the file"), self._units(parameter, own, self.before.unit))
        self._select("scale", _("The figures are"), choices.scale_choices(self.before.scale))
        if self.method and own is not None:
            self._add_log_fields(parameter, self.method, own, others)

    def _own_role(self) -> logs.LogColumn | None:
        if self.method is None:
            return None
        roles = {role.key: role for role in self.method.number_columns}
        if len(roles) > 1:
            offered = [(key, formats.say(role.label)) for key, role in roles.items()]
            self._select("role", _("In the log, these figures are"), offered)
            return roles.get(self._chosen("role"), self.method.number_columns[0])
        return self.method.number_columns[0]

    def _units(
        self, parameter: Parameter, role: logs.LogColumn | None, current: str
    ) -> choices.Choices:
        if role is None or role.unit_for(parameter) == parameter.unit:
            kept_in = self.setup.unit(Series(parameter, self.item))
            return choices.unit_choices(kept_in, [current])
        return choices.unit_choices(role.unit_for(parameter), [*role.spellings, current])

    def _add_log_fields(
        self,
        parameter: Parameter,
        method: logs.LogMethod,
        own: logs.LogColumn,
        others: choices.Choices,
    ) -> None:
        for role in _companions(own, method):
            label = formats.say(role.label)
            self._select(f"column_{role.key}", _("“%(role)s” is in") % {"role": label}, others)
            if self._chosen(f"column_{role.key}") and role.unit_for(parameter) not in (
                "",
                parameter.unit,
            ):
                offered = self._units(parameter, role, self.before.units.get(role.key, ""))
                self._select(f"unit_{role.key}", _("Unit of “%(role)s”") % {"role": label}, offered)
        for setting in (setting for setting in method.settings if setting.kind == "number"):
            self.fields[f"setting_{setting.key}"] = NumberField(
                label=formats.say(setting.label),
                help_text=formats.say(setting.note),
                required=False,
            )

    def clean(self) -> None:
        if self.method is None or self.errors:
            return
        series = self.series()
        roles = {main_role(series), *series.columns}
        if not any(roles.issuperset(needed) for needed in self.method.column_sets):
            offered = roles | {name.removeprefix("column_") for name in self.fields}
            possible = [set(keys) for keys in self.method.column_sets if offered.issuperset(keys)]
            for role in min((keys - roles for keys in possible), key=len):
                self.add_error(f"column_{role}", _("This way of measuring needs it."))

    def series(self) -> SeriesLayout:
        """Return the series. What the form does not ask about stays as the layout had it."""
        values, is_split = self.cleaned_data, self.kind == "split"
        has_same_unit = values["unit"] in (self.before.unit, unit_name(self.before.unit))
        return self.before.but(
            parameter=self.detail,
            item=self.item,
            unit=values["unit"],
            format_units=self.before.format_units if has_same_unit else (),
            scale=values["scale"] or "1",
            method=values.get("method", ""),
            role=values.get("role", ""),
            split_by=values.get("split_by"),
            where={} if is_split or self.before.split_by else self.before.where,
            columns=self._values_of("column_"),
            units=self._values_of("unit_"),
            settings={key: plain(value) for key, value in self._values_of("setting_").items()},
        )

    def _values_of(self, prefix: str) -> dict[str, Any]:
        return {
            name.removeprefix(prefix): value
            for name, value in self.cleaned_data.items()
            if name.startswith(prefix) and value not in (None, "")
        }

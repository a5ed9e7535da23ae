"""The forms for a log's units and settings, and for the date to which it is complete."""

from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine import units
from methodologies.engine.numbers import plain
from methodologies.logs import LogColumn
from methodologies.logs.method import ANY_UNIT, OWN_UNIT
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.core.forms import DayField, NumberField
from tgo_portal.logs.actions.logs import blank_log
from tgo_portal.logs.labels import editable_settings
from tgo_portal.logs.models import Log

from .reasons import ReasonForm

# Offered where they convert to a column's unit.
_COMMON_UNITS = ("t", "kg", "g", "kWh", "MWh", "MJ", "GJ", "L", "m3", "km", "m", "%", "mg/L")
_OTHER_SPELLINGS = ("W", "MW", "min", "hPa", "bar")


class CompletenessForm(forms.Form):
    until = DayField(label=_("Every row is in, up to and including"), required=False)


class SettingsForm(ReasonForm):
    def __init__(self, log: Log, data: Any) -> None:
        super().__init__(data)
        self.log = log
        self._unit_groups = _columns_by_unit(log)
        for column, *others in self._unit_groups:
            labels = ", ".join(say(each.label) for each in (column, *others))
            self.fields[f"unit:{column.key}"] = forms.ChoiceField(
                label=gettext("Unit of “%(column)s”") % {"column": labels},
                choices=[(unit, formats.unit(unit) or "0–1") for unit in _units(log, column)],
                initial=log.unit_of(column),
            )
        for setting in editable_settings(log):
            self.fields[setting.key] = NumberField(
                label=say(setting.label),
                help_text=escape(say(setting.note)),
                initial=log.settings.get(setting.key, setting.default),
                required=False,
            )

    @property
    def log_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name not in self.base_fields]

    def units(self) -> dict[str, str]:
        """Return the log's units, stating only those that it stated before or that are unusual."""
        stated: dict[str, str] = dict(self.log.units)
        for group in self._unit_groups:
            if (chosen := self.cleaned_data[f"unit:{group[0].key}"]) != self.log.unit_of(group[0]):
                stated |= {column.key: chosen for column in group}
        return stated

    def settings(self) -> dict[str, str]:
        given = ((s, self.cleaned_data[s.key]) for s in editable_settings(self.log))
        written = {setting: plain(value) for setting, value in given if value is not None}
        return {
            setting.key: value
            for setting, value in written.items()
            if value != setting.default or setting.key in self.log.settings
        }


def _columns_by_unit(log: Log) -> list[list[LogColumn]]:
    """Group the columns whose unit can be chosen. An amount, gross and tare share one choice."""
    groups: dict[str, list[LogColumn]] = {}
    for column in log.definition.number_columns:
        if len(_units(log, column)) > 1:
            key = f"own:{log.unit_of(column)}" if column.unit == OWN_UNIT else column.key
            groups.setdefault(key, []).append(column)
    return list(groups.values())


def _units(log: Log, column: LogColumn) -> list[str]:
    if column.unit_of or column.unit == ANY_UNIT:
        return []
    current, own = log.unit_of(column), column.unit_for(log.series.parameter)
    spelt = (
        [own, *filter(column.spellings.__contains__, _OTHER_SPELLINGS)] if column.spellings else []
    )
    common = [unit for unit in (own, *_COMMON_UNITS) if units.converts(unit, current)]
    of_setup = blank_log(log.activity, log.key, log.method).units.get(column.key, current)
    return list(dict.fromkeys([current, of_setup, *spelt, *common]))

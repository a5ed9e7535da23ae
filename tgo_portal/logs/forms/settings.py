"""The forms for a log's units and settings, and for the date to which it is complete."""

from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine import units
from methodologies.engine.numbers import plain
from methodologies.logs import LogColumn
from methodologies.logs.method import ANY_UNIT
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.core.forms import DayField, NumberField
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
        self._unit_columns = [c for c in log.definition.number_columns if len(_units(log, c)) > 1]
        for column in self._unit_columns:
            self.fields[f"unit:{column.key}"] = forms.ChoiceField(
                label=gettext("Unit of “%(column)s”") % {"column": say(column.label)},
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
        for column in self._unit_columns:
            if (chosen := self.cleaned_data[f"unit:{column.key}"]) != self.log.unit_of(column):
                stated[column.key] = chosen
        return stated

    def settings(self) -> dict[str, str]:
        given = ((s, self.cleaned_data[s.key]) for s in editable_settings(self.log))
        written = {setting: plain(value) for setting, value in given if value is not None}
        return {
            setting.key: value
            for setting, value in written.items()
            if value != setting.default or setting.key in self.log.settings
        }


def _units(log: Log, column: LogColumn) -> list[str]:
    if column.unit_of or column.unit == ANY_UNIT:
        return []
    current, own = log.unit_of(column), column.unit_for(log.series.parameter)
    spelt = (
        [own, *filter(column.spellings.__contains__, _OTHER_SPELLINGS)] if column.spellings else []
    )
    common = [unit for unit in (own, *_COMMON_UNITS) if units.converts(unit, current)]
    return list(dict.fromkeys([current, *spelt, *common]))

"""The table of a bundle's quantities, which goes to a spreadsheet and back as text with tabs."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from methodologies.engine.cells import SeriesKey
from methodologies.engine.numbers import plain, shorten
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.forecasts.quantities import YearlyQuantity, asked_series
from tgo_portal.forecasts.queries import Quantities
from tgo_portal.projects.models import Activity
from tgo_portal.sites.table.text import MOST_CHARACTERS, as_text

from .quantities import read_figure

_MOST_ERRORS = 10
_FORMULA_SIGNS = ("=", "+", "-", "@")
Column = tuple[SeriesKey, str]  # with its unit, since sites may keep a fuel in different ones


class TableForm(forms.Form):
    table = forms.CharField(
        label=gettext_lazy("Each site's yearly quantities"),
        help_text=gettext_lazy(
            "Copy this table into a spreadsheet, fill it in, and paste it back with its headings. "
            "An empty cell changes nothing. Growth and single years are set on a site's own page."
        ),
        max_length=MOST_CHARACTERS,
        strip=False,
        widget=forms.Textarea({"rows": 10, "wrap": "off"}),
    )

    def __init__(
        self, data: Any, *, activities: Sequence[Activity], stored: Mapping[int, Quantities]
    ) -> None:
        super().__init__(data)
        self.activities, self.stored = activities, stored
        self.asked = {
            one.pk: {(s.key, one.setup.unit(s)): s for s in asked_series(one.setup)}
            for one in activities
        }
        columns = {key: series for own in self.asked.values() for key, series in own.items()}
        self.headings = {
            column: _heading(series.parameter.label_of(series.item), column)
            for column, series in columns.items()
        }
        self.initial["table"] = as_text(self._rows())
        self.changes: dict[int, Quantities] = {}

    def _rows(self) -> Iterator[list[str]]:
        yield [_("Site"), *map(formats.say, self.headings.values())]
        for activity in self.activities:
            own = {(key, one.unit): one.value for key, one in self.stored[activity.pk].items()}
            figures = (own.get(column) for column in self.headings)
            # A spreadsheet would run a name such as =SUM(…), so it is marked as text.
            mark = "'" if activity.name.startswith(_FORMULA_SIGNS) else ""
            yield [mark + activity.dated_name, *("" if f is None else plain(f) for f in figures)]

    def clean_table(self) -> str:
        text: str = self.cleaned_data["table"]
        try:
            rows = [r for r in csv.reader(io.StringIO(text), delimiter="\t") if "".join(r).strip()]
        except csv.Error:
            rows = []
        if not rows or len(rows[0]) < 2:
            raise forms.ValidationError(_("Paste the table from a spreadsheet, with its headings."))
        columns = [self._column(heading) for heading in rows[0][1:]]
        by_name = {_plain_name(activity.dated_name): activity for activity in self.activities}
        errors = [error for row in rows[1:] for error in self._read_row(row, columns, by_name)]
        if errors:
            raise forms.ValidationError(errors[:_MOST_ERRORS])
        return text

    def _column(self, written: str) -> Column | None:
        for column, heading in self.headings.items():
            if _plain_name(written) in map(_plain_name, heading):
                return column
        if written.strip():
            message = _("“%(heading)s” is not one of the table's headings.")
            raise forms.ValidationError(message % {"heading": shorten(written)})
        return None

    def _read_row(
        self, row: list[str], columns: list[Column | None], by_name: Mapping[str, Activity]
    ) -> Iterator[str]:
        """Add a site's figures to the changes, and yield what is wrong with them."""
        name, *cells = row
        if (activity := by_name.get(_plain_name(name))) is None:
            yield _("The project has no site named “%(name)s”.") % {"name": shorten(name)}
            return
        if activity.pk in self.changes:
            yield _("%(name)s is in the table twice.") % {"name": activity.name}
        self.changes[activity.pk] = {}
        for position, cell in enumerate(cells):
            column = columns[position] if position < len(columns) else None
            try:
                if cell.strip():
                    self._read_cell(activity, column, cell)
            except forms.ValidationError as refusal:
                heading = formats.say(self.headings[column]) if column else shorten(cell)
                yield f"{activity.name}, {heading}: {refusal.messages[0]}"

    def _read_cell(self, activity: Activity, column: Column | None, cell: str) -> None:
        if column is None or (series := self.asked[activity.pk].get(column)) is None:
            raise forms.ValidationError(_("This site's set-up has no such quantity."))
        key, unit = column
        old = self.stored[activity.pk].get(key)
        kept = old if old and old.unit == unit else YearlyQuantity(None, unit)
        self.changes[activity.pk][key] = replace(kept, value=read_figure(cell, series, unit))


def _heading(label: Text, column: Column) -> Text:
    key, unit = column
    return formats.written_in_both(
        lambda: f"{formats.say(label)} ({formats.amount(key.parameter, unit)})"
    )


def _plain_name(name: str) -> str:
    return " ".join(name.removeprefix("'").split())

"""The form that asks which month each file is for, with the month in its name proposed."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell, Slot
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.evidence.actions.attachments import attach_each
from tgo_portal.evidence.models import Evidence
from tgo_portal.monitoring.activity_periods import ActivityPeriod

from .names import month_in

ALL, NONE = "all", "none"


class BillRow(NamedTuple):
    file: Evidence
    field: forms.BoundField
    doubt: str  # why no month is proposed, or why the proposal needs a look


class MonthsForm(forms.Form):
    def __init__(
        self,
        activity_period: ActivityPeriod,
        files: Sequence[Evidence],
        cells: Sequence[Cell],
        data: Any = None,
    ) -> None:
        super().__init__(data)
        self.activity_period, self.cells = activity_period, cells
        self.months = sorted({cell.slot for cell in cells if cell.slot.is_month})
        self.stated = {file: month_in(file.name, activity_period.span) for file in files}
        choices = [
            ("", _("Choose a month…")),
            *self._month_choices(),
            (ALL, _("All of these months")),
            (NONE, _("Do not attach it")),
        ]
        for file, month in self.stated.items():
            self.fields[_name(file)] = forms.ChoiceField(
                label=file.name,
                choices=choices,
                initial=month if month in self.months else "",
                widget=forms.Select({"class": "form-select"}),
            )

    @property
    def rows(self) -> list[BillRow]:
        """The files that must be asked about come first, and the rest by month."""
        rows = [BillRow(file, self[_name(file)], self._doubt(file)) for file in self.stated]
        return sorted(rows, key=lambda row: (row.field.initial, row.file.name))

    def save_as(self, user: User) -> None:
        period, activity = self.activity_period
        cells = {file: self._cells_for(self.cleaned_data[_name(file)]) for file in self.stated}
        attach_each(cells_by_file=cells, activity=activity, period=period, user=user)

    def _cells_for(self, answer: str) -> list[Cell]:
        slots = (answer, Slot(answer).whole_year)
        return [cell for cell in self.cells if answer == ALL or cell.slot in slots]

    def _month_choices(self) -> list[tuple[str, str]]:
        """Name each month, with its reading if the files are for one series."""
        period, activity = self.activity_period
        figures = {}
        if len({cell.series for cell in self.cells}) == 1:
            readings = period.readings.filter(activity=activity, **self.cells[0].series._asdict())
            figures = {r.slot: formats.amount(formats.measured(r.value), r.unit) for r in readings}
        return [
            (month, " · ".join(filter(None, [formats.slot(month), figures.get(month)])))
            for month in self.months
        ]

    def _doubt(self, file: Evidence) -> str:
        month = self.stated[file]
        if month is None:
            return _("The name gives no clear month.")
        if month not in self.months:
            message = _("The name says %(month)s, which is not among these months.")
            return message % {"month": formats.slot(month)}
        if list(self.stated.values()).count(month) > 1:
            return _("Another file names the same month.")
        return ""


def _name(file: Evidence) -> str:
    return f"file_{file.pk}"

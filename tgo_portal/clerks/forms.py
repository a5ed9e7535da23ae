"""The forms that choose a clerk's sites, and the one for a month's figures."""

import hashlib
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import Organisation
from tgo_portal.core import formats
from tgo_portal.core.forms import NumberField
from tgo_portal.evidence.forms import EvidenceListField
from tgo_portal.monitoring.actions.readings import ReadingChange
from tgo_portal.projects.models import Activity, Project

from .figures import MonthFigure


class SitesForm(forms.Form):
    sites = forms.ModelMultipleChoiceField(
        Activity.objects.none(),
        error_messages={"required": _("Choose at least one of the organisation's sites.")},
    )

    def __init__(self, organisation: Organisation, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        sites = Activity.objects.filter(project__organisation=organisation).not_continued()
        self.offered = sites.select_related("project").order_by("project_id", "pk")
        field = self.fields["sites"]
        assert isinstance(field, forms.ModelMultipleChoiceField)
        field.queryset = sites

    def by_project(self) -> list[tuple[Project, list[tuple[Activity, bool]]]]:
        """List each project's sites, and whether each is ticked."""
        ticked = set(map(str, self["sites"].value() or ()))
        return [
            (project, [(site, str(site.pk) in ticked) for site in sites])
            for project, sites in groupby(self.offered, lambda site: site.project)
        ]


class ClerkInvitationForm(SitesForm):
    email = forms.EmailField(label=_("Email"), max_length=254)


class MonthForm(forms.Form):
    """Each figure comes back with the value that it had, so that a conflict is noticed."""

    photos = EvidenceListField(
        label=_("Photo of the meter, the bill or the logbook"),
        help_text=_("Take one now, or choose photos or PDFs of up to 25 MB each."),
        required=False,
    )
    shows = forms.MultipleChoiceField(
        label=_("The photo shows"), widget=forms.CheckboxSelectMultiple, required=False
    )

    def __init__(self, figures: Sequence[MonthFigure], data: Any, files: Any) -> None:
        super().__init__(data, files)
        self.figures = {_field_name(figure): figure for figure in figures if figure.is_typed}
        for name, figure in self.figures.items():
            self._add_fields(name, figure)
        self.fields["photos"].widget.attrs["accept"] = "image/*,application/pdf"
        shows = self.fields["shows"]
        assert isinstance(shows, forms.MultipleChoiceField)
        shows.choices = [(name, figure.column.name) for name, figure in self.figures.items()]

    def _add_fields(self, name: str, figure: MonthFigure) -> None:
        stored = figure.reading.value if figure.reading else None
        field = NumberField(label=figure.label, required=False, initial=stored)
        field.help_text = _remark(figure)
        field.widget.attrs["maxlength"] = 40
        self.fields[name] = field
        self.fields[f"seen-{name}"] = forms.DecimalField(
            required=False, initial=stored, widget=forms.HiddenInput
        )

    def figure_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.figures]

    def clean(self) -> None:
        sent = {key.removeprefix("seen-") for key in self.data if key.startswith("seen-")}
        if sent != self.figures.keys():
            message = gettext("The set-up has changed. Check the figures, and save again.")
            raise forms.ValidationError(message)
        if self.cleaned_data.get("photos") and not self.errors and not self.shown_cells():
            self.add_error("shows", gettext("Enter and tick a figure that the photo shows."))

    def changes(self) -> list[ReadingChange]:
        """List what the user changed, so that a colleague's other figures are left alone."""
        return [
            ReadingChange(figure.cell, self.cleaned_data[name], figure.column.unit)
            for name, figure in self.figures.items()
            if self.cleaned_data[name] != self.cleaned_data[f"seen-{name}"]
        ]

    def far_from_previous(self) -> list[MonthFigure]:
        """List the changed figures that look like a slip of the finger."""
        changed = {change.cell: change.value for change in self.changes()}
        return [f for f in self.figures.values() if f.is_far_from_previous(changed.get(f.cell))]

    def seen(self) -> dict[Cell, Decimal | None]:
        return {f.cell: self.cleaned_data[f"seen-{name}"] for name, f in self.figures.items()}

    def shown_cells(self) -> list[Cell]:
        """List the ticked cells that have a figure. A lone figure needs no tick."""
        ticked = self.cleaned_data["shows"] if len(self.figures) > 1 else self.figures
        return [self.figures[name].cell for name in ticked if self.cleaned_data[name] is not None]

    def refuse(self, causes: Mapping[Cell, str]) -> None:
        for name, figure in self.figures.items():
            if figure.cell in causes:
                self.add_error(name, causes[figure.cell])

    def show_conflicts(self, current: Mapping[Cell, Decimal | None]) -> None:
        """Say what each cell now holds, and let a second save replace that."""
        message = gettext(
            "Someone has meanwhile changed this to %(value)s. Save again to replace it."
        )
        self.refuse({c: message % {"value": formats.exact(now)} for c, now in current.items()})
        now = {f"seen-{n}": current[f.cell] for n, f in self.figures.items() if f.cell in current}
        self.data = {name: self[name].data for name in self.fields} | now


def _field_name(figure: MonthFigure) -> str:
    """Name a field by its cell and its unit, so that a changed set-up cannot misplace a figure."""
    return hashlib.sha256(f"{figure.cell.key}|{figure.column.unit}".encode()).hexdigest()[:12]


def _remark(figure: MonthFigure) -> str:
    if not (previous := figure.previous):
        return ""
    amount = formats.amount(formats.measured(previous.value), previous.unit)
    return escape(f"{formats.slot(previous.slot)}: {amount}")  # help text is shown as HTML

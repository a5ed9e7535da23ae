"""The forms that choose a clerk's sites, and the one for a month's figures."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import Organisation
from tgo_portal.core import formats
from tgo_portal.core.forms import NumberField
from tgo_portal.evidence.forms import EvidenceListField
from tgo_portal.evidence.support import Support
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
        sites = Activity.objects.filter(project__organisation=organisation)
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
    """A field is named by its cell and its unit, so a changed set-up cannot misplace a figure."""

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
        self.figures = {f"{f.cell.key}|{f.column.unit}": f for f in figures if f.is_typed}
        for position, (name, figure) in enumerate(self.figures.items()):
            self._add_fields(name, figure, position)
        self.fields["photos"].widget.attrs["accept"] = "image/*,application/pdf"
        shows = self.fields["shows"]
        assert isinstance(shows, forms.MultipleChoiceField)
        shows.choices = [(name, figure.column.name) for name, figure in self.figures.items()]
        unsupported = [name for name, f in self.figures.items() if f.support != Support.SOURCE]
        shows.initial = unsupported or list(self.figures)

    def _add_fields(self, name: str, figure: MonthFigure, position: int) -> None:
        stored = figure.reading.value if figure.reading else None
        field = NumberField(label=figure.label, required=False, initial=stored)
        field.help_text = _remark(figure)
        field.widget.attrs |= {"id": f"figure-{position}", "maxlength": 40}
        self.fields[name] = field
        self.fields[f"seen|{name}"] = forms.DecimalField(
            required=False, initial=stored, widget=forms.HiddenInput
        )

    def figure_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.figures]

    def clean(self) -> None:
        if any(f"seen|{name}" not in self.data for name in self.figures):
            message = gettext("The set-up has changed. Check the figures, and save again.")
            raise forms.ValidationError(message)
        if self.cleaned_data.get("photos") and not self.errors and not self.shown_cells():
            self.add_error("shows", gettext("Enter and tick a figure that the photo shows."))

    def changes(self) -> list[ReadingChange]:
        """List what the user changed, so that a colleague's other figures are left alone."""
        return [
            ReadingChange(figure.cell, self.cleaned_data[name], figure.column.unit)
            for name, figure in self.figures.items()
            if self.cleaned_data[name] != self.cleaned_data[f"seen|{name}"]
        ]

    def seen(self) -> dict[Cell, Decimal | None]:
        return {f.cell: self.cleaned_data[f"seen|{name}"] for name, f in self.figures.items()}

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
        now = {f"seen|{n}": current[f.cell] for n, f in self.figures.items() if f.cell in current}
        self.data = self.data.copy()
        for name, value in now.items():
            self.data[name] = value


def _remark(figure: MonthFigure) -> str:
    if not (previous := figure.previous):
        return ""
    amount = formats.amount(formats.measured(previous.value), previous.unit)
    return f"{formats.slot(previous.slot)}: {amount}"

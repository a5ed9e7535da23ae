"""The decisions that take one click: an answer, a row left out, a sheet chosen."""

from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import DayField
from tgo_portal.imports import reader
from tgo_portal.imports.bad_cells import bad_cells, cell_key
from tgo_portal.imports.proposals import DraftFile

LINE = r"^([A-Z]{1,3}|[1-9][0-9]{0,5})\Z"
MOST_ROW_DECISIONS = 2000


class LineForm(forms.Form):
    """Which column or row was clicked."""

    at = forms.RegexField(LINE)
    table = forms.RegexField(LINE, required=False)


class DecisionForm(forms.Form):
    leave_out = forms.RegexField(LINE, required=False)
    read = forms.RegexField(LINE, required=False)
    cell = forms.RegexField(r"^[0-9]{1,4}![A-Z]{1,3}[1-9][0-9]{0,5}\Z", required=False)  # tab!B7
    sheets = forms.ChoiceField(
        choices=[(how, how) for how in ("only", "also", "not", "all")], required=False
    )
    question = forms.CharField(required=False, strip=False)
    answer = forms.CharField(required=False, strip=False)

    def __init__(self, data: Any, *, file: DraftFile, sheet: reader.Worksheet) -> None:
        super().__init__(data)
        self.file, self.sheet = file, sheet

    def clean(self) -> None:
        question, answer = self.cleaned_data.get("question"), self.cleaned_data.get("answer")
        asked = {doubt.key: doubt.choices for doubt in self.file.proposal.doubts}
        if question and answer not in asked.get(question, ()):
            raise forms.ValidationError(_("That question is no longer asked. Look again."))
        if (
            self.cleaned_data.get("leave_out")
            and len(self.file.decisions.rows) >= MOST_ROW_DECISIONS
        ):
            message = _("At most %(limit)s rows can be left out. Delete them in the file instead.")
            raise forms.ValidationError(message % {"limit": f"{MOST_ROW_DECISIONS:,}"})

    def clean_cell(self) -> reader.CellDecision | None:
        """Only a cell that the page offers can be left out, or read again."""
        if not (chosen := self.cleaned_data["cell"]):
            return None
        offered = (*bad_cells(self.file), *self.file.decisions.cells)
        return next((one for one in offered if cell_key(self.file, one) == chosen), None)

    def decisions(self) -> reader.Decisions:
        """Return the draft's decisions with this one added."""
        values, before = self.cleaned_data, self.file.decisions
        if values["question"]:
            return before.but(answers=before.answers | {values["question"]: values["answer"]})
        if at := values["leave_out"] or values["read"]:
            row = reader.RowDecision(sheet=self.sheet.name, at=at, read=bool(values["read"]))
            others = (one for one in before.rows if (one.sheet, one.at) != (row.sheet, row.at))
            return before.but(rows=(*others, row))
        if cell := values["cell"]:
            kept = tuple(one for one in before.cells if one != cell)
            return before.but(cells=kept if cell in before.cells else (*kept, cell))
        return before.but(sheets=self._sheets(values["sheets"])) if values["sheets"] else before

    def _sheets(self, how: str) -> tuple[str, ...]:
        chosen, this = set(self.file.chosen), {self.sheet.name}
        visible = {sheet.name for sheet in self.file.sheets if sheet.height and not sheet.hidden}
        wanted = {"only": this, "also": chosen | this, "not": chosen - this, "all": visible}[how]
        return tuple(sheet.name for sheet in self.file.sheets if sheet.name in wanted)


class LogOptionsForm(forms.Form):
    complete_until = DayField(
        label=_("The record is complete up to"),
        required=False,
        help_text=_(
            "Up to this day, no row means that nothing happened. Later months stay missing."
        ),
    )
    corrects_rows = forms.NullBooleanField()
    voids_rows = forms.NullBooleanField()

    def clean_complete_until(self) -> date | None:
        day: date | None = self.cleaned_data["complete_until"]
        if day and day > timezone.localdate():
            raise forms.ValidationError(_("This day is in the future."))
        return day


class AcceptForm(forms.Form):
    accept = forms.CharField(required=False)  # the digest of the plan that was shown
    reason = forms.CharField(required=False, max_length=500)

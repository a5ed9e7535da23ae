"""The forms that record, correct and remove a period that was certified elsewhere."""

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.files import StoredFile
from tgo_portal.core.forms import DayField, NumberField, ProseField
from tgo_portal.evidence.forms import EvidenceField
from tgo_portal.monitoring.models import ExternalPeriod
from tgo_portal.projects.models import Project

FACTS = ("start", "end", "tonnes", "reference")


class ExternalPeriodForm(forms.Form):
    start = DayField(label=_("First day"))
    end = DayField(label=_("Last day"))
    tonnes = NumberField(label=_("Credits issued (tCO₂e)"))
    reference = forms.CharField(label=_("TGO's reference"), max_length=200)
    file = EvidenceField(
        label=_("Certificate (optional)"),
        help_text=_("A PDF or a picture, up to 25 MB."),
        required=False,
    )

    def clean_tonnes(self) -> int:
        tonnes = self.cleaned_data["tonnes"]
        if tonnes != int(tonnes):
            raise ValidationError(gettext("Credits are issued in whole tonnes."))
        return int(tonnes)

    def period_of(self, project: Project) -> ExternalPeriod:
        return ExternalPeriod(project=project, **{name: self.cleaned_data[name] for name in FACTS})

    @property
    def certificate(self) -> StoredFile | None:
        stored: StoredFile | None = self.cleaned_data["file"]
        return stored


class ExternalCorrectionForm(ExternalPeriodForm):
    reason = ProseField(label=_("Why it is corrected"), max_length=1000, rows=2)


class ExternalRemovalForm(forms.Form):
    reason = ProseField(label=_("Why it is removed"), max_length=1000, rows=2)

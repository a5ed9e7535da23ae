"""The forms that take a file for many sites, and that say what becomes of its parts."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.core import formats
from tgo_portal.imports.forms.upload import UploadForm
from tgo_portal.imports.models import BulkImport
from tgo_portal.monitoring.models import MonitoringPeriod


class BulkUploadForm(UploadForm):
    period = forms.TypedChoiceField(label=_("Monitoring period"), coerce=int)
    by_sheet = forms.BooleanField(label=_("Each sheet is one site's"), required=False)
    heading = forms.CharField(
        label=_("Or the heading of the column that names the sites"),
        required=False,
        max_length=200,
    )

    def __init__(self, *args: Any, periods: Sequence[MonitoringPeriod], **options: Any) -> None:
        super().__init__(*args, **options)
        self.periods = {period.pk: period for period in periods}
        if periods:
            field = self.fields["period"]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [(one.pk, formats.span(one)) for one in periods]
        else:
            del self.fields["period"]


class PartsForm(forms.Form):
    """One button of the summary: it names some parts, and what is to become of them."""

    leave_out_unsettled = forms.BooleanField(required=False)

    def __init__(self, data: Any, *, bulk: BulkImport) -> None:
        super().__init__(data)
        parts, sites = bulk.parts.all(), bulk.period.activities.all()
        for name in ("agree", "leave_out", "include"):
            self.fields[name] = forms.ModelMultipleChoiceField(parts, required=False)
        self.fields["assign"] = forms.ModelChoiceField(parts, required=False)
        self.fields["site"] = forms.ModelChoiceField(sites, required=False)

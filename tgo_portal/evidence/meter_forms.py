"""The forms for meters and their calibrations."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django import forms
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.core.forms import DayField, NumberField
from tgo_portal.projects.models import Activity

from .actions.attachments import list_evidence
from .actions.meters import save_calibration, save_meter
from .forms import CHOOSE, KINDS_HINT, EvidenceField, FileChoiceField, offer_files
from .labels import series_label
from .models import Calibration, Meter
from .queries import likely_files, measurable

_MAXIMUM_HINT = _("From its accuracy class or its data sheet: 0.5 for a meter of class 0.5.")
_FOUND_HINT = _("The largest error on the certificate, if it gives one.")


class ErrorField(NumberField):
    """A percentage as a certificate writes it, such as ±0.5%. Its sign makes no difference."""

    def to_python(self, value: Any) -> Decimal | None:
        error = super().to_python(str(value or "").strip().lstrip("±+-−").removesuffix("%"))
        if error is not None and error > 100:
            raise forms.ValidationError(_("Give a percentage above 0 and at most 100."))
        return error


class MeterForm(forms.ModelForm):  # type: ignore[type-arg]
    measures = forms.ChoiceField(label=_("What it measures"))

    class Meta:
        model = Meter
        fields = [
            "name",
            "serial",
            "measures",
            "utility",
            "capacity_kw",
            "maximum_error",
            "installed_on",
            "removed_on",
        ]
        field_classes = {
            "installed_on": DayField,
            "removed_on": DayField,
            "maximum_error": ErrorField,
        }
        help_texts = {
            "capacity_kw": _(
                "Of the generator or boiler that it meters, for checking the readings. "
                "If two meters measure one machine, give it on one of them."
            ),
            "utility": _("The utility looks after its calibration, so none is asked for here."),
            "maximum_error": _MAXIMUM_HINT,
            "installed_on": _("Leave empty if it was there from the start."),
            "removed_on": _("Leave empty while it is in use."),
        }

    def __init__(self, sites: QuerySet[Activity], data: Any, meter: Meter | None = None) -> None:
        initial = (
            {"measures": series_choice(meter.activity, meter.parameter, meter.item)}
            if meter
            else {}
        )
        super().__init__(data, instance=meter, initial=initial)
        activities = list(sites.prefetch_related("fixed_values"))
        self.series = {
            series_choice(a, *name): (a, *name) for a in activities for name in measurable(a)
        }
        choices = [("", CHOOSE), *((a.dated_name, list(_series_of(a))) for a in activities)]
        self.fields["measures"] = forms.ChoiceField(label=_("What it measures"), choices=choices)

    def save_as(self, user: User) -> Meter:
        meter = self.instance
        meter.activity, meter.parameter, meter.item = self.series[self.cleaned_data["measures"]]
        return save_meter(meter=meter, user=user)


class CalibrationForm(forms.ModelForm):  # type: ignore[type-arg]
    upload = EvidenceField(label=_("Certificate"), help_text=KINDS_HINT, required=False)
    certificate = FileChoiceField()

    class Meta:
        model = Calibration
        fields = ["calibrated_on", "valid_until", "error_found", "upload", "certificate"]
        field_classes = {
            "calibrated_on": DayField,
            "valid_until": DayField,
            "error_found": ErrorField,
        }
        help_texts = {
            "valid_until": _("As the certificate or the monitoring plan says."),
            "error_found": _FOUND_HINT,
        }

    def __init__(self, calibration: Calibration, data: Any, files: Any) -> None:
        super().__init__(data, files, instance=calibration)
        self.project = calibration.meter.activity.project
        likely = likely_files(self.project, calibration.meter.activity)
        offer_files(self.fields["certificate"], self.project.evidence.all(), likely)

    @transaction.atomic
    def save_as(self, user: User) -> Calibration:
        if upload := self.cleaned_data["upload"]:
            self.instance.certificate = list_evidence(project=self.project, file=upload, user=user)
        return save_calibration(calibration=self.instance, user=user)


class MeterErrorForm(forms.Form):
    """A meter's maximum error, and the error found at each calibration that ended a lapse."""

    maximum_error = ErrorField(label=_("Maximum error (%)"), help_text=_MAXIMUM_HINT)

    def __init__(self, meter: Meter, span: Period, data: Any) -> None:
        super().__init__(data, initial={"maximum_error": meter.maximum_error})
        self.meter = meter
        self.late = {f"found_{c.pk}": c for c in meter.lapses_in(span).values() if c}
        for name, calibration in self.late.items():
            day = formats.day(calibration.calibrated_on)
            self.fields[name] = ErrorField(
                label=_("Error found on %(day)s (%%)") % {"day": day},
                help_text=_FOUND_HINT,
                initial=calibration.error_found,
                required=False,
            )

    def clean_maximum_error(self) -> Decimal:
        if not (error := self.cleaned_data["maximum_error"]):
            raise forms.ValidationError(_("Give a percentage above 0 and at most 100."))
        return Decimal(error)

    @property
    def figures(self) -> dict[str, Any]:
        found = {calibration: self.cleaned_data[name] for name, calibration in self.late.items()}
        return {"maximum_error": self.cleaned_data["maximum_error"], "errors_found": found}

    def fill_unsaved(self) -> None:
        """Put the figures on the meter and its prefetched calibrations, without saving them."""
        self.meter.maximum_error = self.cleaned_data["maximum_error"]
        for name, calibration in self.late.items():
            calibration.error_found = self.cleaned_data[name]


def _series_of(activity: Activity) -> Iterable[tuple[str, str]]:
    for name in measurable(activity):
        label = formats.say(series_label(activity.methodology, *name))
        if name not in activity.setup.declared_series:
            label = _("{series}: all of them").format(series=label)
        yield series_choice(activity, *name), label


def series_choice(activity: Activity, parameter: str, item: str) -> str:
    return f"{activity.pk}|{parameter}|{item}"

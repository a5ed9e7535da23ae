"""The forms for meters and their calibrations."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.core.forms import DayField
from tgo_portal.projects.models import Activity, Project

from .actions.meters import save_calibration, save_meter
from .forms import CHOOSE, KINDS_HINT, EvidenceField, FileChoiceField, offer_files, store_upload
from .labels import series_label
from .models import Calibration, Meter
from .queries import measurable


class MeterForm(forms.ModelForm):  # type: ignore[type-arg]
    measures = forms.ChoiceField(label=_("What it measures"))

    class Meta:
        model = Meter
        fields = ["name", "serial", "measures", "capacity_kw", "installed_on", "removed_on"]
        field_classes = {"installed_on": DayField, "removed_on": DayField}
        help_texts = {
            "capacity_kw": _(
                "Of the generator or boiler that it meters, for checking the readings. "
                "If two meters measure one machine, give it on one of them."
            ),
            "installed_on": _("Leave empty if it was there from the start."),
            "removed_on": _("Leave empty while it is in use."),
        }

    def __init__(self, project: Project, data: Any, meter: Meter | None = None) -> None:
        initial = {"measures": _key(meter.activity, meter.parameter, meter.item)} if meter else {}
        super().__init__(data, instance=meter, initial=initial)
        activities = list(project.activities.prefetch_related("fixed_values"))
        self.series = {_key(a, *name): (a, *name) for a in activities for name in measurable(a)}
        choices = [("", CHOOSE), *((a.name, list(_series_of(a))) for a in activities)]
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
        fields = ["calibrated_on", "valid_until", "upload", "certificate"]
        field_classes = {"calibrated_on": DayField, "valid_until": DayField}
        help_texts = {"valid_until": _("As the certificate or the monitoring plan says.")}

    def __init__(self, calibration: Calibration, data: Any, files: Any) -> None:
        super().__init__(data, files, instance=calibration)
        self.project = calibration.meter.activity.project
        offer_files(self.fields["certificate"], self.project)

    @transaction.atomic
    def save_as(self, user: User) -> Calibration:
        if upload := self.cleaned_data["upload"]:
            self.instance.certificate = store_upload(upload, self.project, user)
        return save_calibration(calibration=self.instance, user=user)


def _series_of(activity: Activity) -> Iterable[tuple[str, str]]:
    for name in measurable(activity):
        yield _key(activity, *name), formats.say(series_label(activity.methodology, *name))


def _key(activity: Activity, parameter: str, item: str) -> str:
    return f"{activity.pk}|{parameter}|{item}"

"""The forms for drafting, publishing, confirming and importing factors."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from tgo_portal.core import files, formats
from tgo_portal.core.forms import ProseField, refusing_on_store_errors
from tgo_portal.factors import wording
from tgo_portal.factors.forms import LONGEST_TEXT, FactorFields
from tgo_portal.factors.models import FUELS, ITEMISED, YEARLY, Factor
from tgo_portal.factors.publication_plans import PublicationPlan
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.factors.rules import UNITS, code_for, known_items

LARGEST_UPLOAD = 25 * 2**20


class LimitedFileField(forms.FileField):
    def validate(self, value: UploadedFile[Any] | None) -> None:
        super().validate(value)
        if value and (value.size or 0) > LARGEST_UPLOAD:
            message = _("The file is larger than %(size)s MB.")
            raise ValidationError(message % {"size": LARGEST_UPLOAD >> 20})


class AnnouncementField(LimitedFileField):
    """A file field whose cleaned value is a StoredFile, so that no action waits for the store."""

    def clean(self, data: Any, initial: Any = None) -> files.StoredFile | None:
        if not (upload := super().clean(data)):
            return None
        with refusing_on_store_errors():
            return files.StoredFile(upload.name[-255:], files.store(upload.read()), upload.size)


class DraftForm(FactorFields):
    """The form for a draft, with only the fields that its series needs."""

    item = forms.ChoiceField(required=False)
    file = AnnouncementField(label=_("The announcement's file"), required=False)
    confirmed = forms.BooleanField(
        label=_("I have checked this value against the original announcement"),
        help_text=_("Otherwise results and reports show it as unconfirmed."),
        required=False,
    )

    def __init__(self, data: Any, files: Any, *, draft: Factor) -> None:
        initial = {name: getattr(draft, name, None) for name in self.base_fields}
        super().__init__(data, files, initial=initial)
        self.draft, self.units = draft, UNITS[draft.series]
        self.known = known_items(draft.series, PublishedFactors.now())
        self.fields["unit"].widget.attrs |= {"list": "units", "autocomplete": "off"}
        self.initial["unit"] = draft.unit or self.units[0]
        self._ask_days()
        self._ask_item()

    def _ask_days(self) -> None:
        if self.draft.series not in YEARLY:
            del self.fields["year"]
            return
        del self.fields["starts"], self.fields["ends"]
        self.fields["year"].required = True
        self.initial["year"] = self.draft.starts and formats.year(self.draft.starts.year)

    def _ask_item(self) -> None:
        if self.draft.series not in ITEMISED:
            del self.fields["item"], self.fields["label_th"], self.fields["label_en"]
        elif self.draft.corrects_id:
            del self.fields["item"]
        else:
            is_fuel = self.draft.series in FUELS
            choices = [(item, formats.say(label)) for item, label in self.known.items()]
            self.fields["item"] = forms.ChoiceField(
                label=_("Fuel") if is_fuel else _("Truck and load"),
                choices=[("", _("A new fuel") if is_fuel else _("A new truck")), *choices],
                required=False,
            )
            if self.draft.item in self.known:
                self.initial.update(label_th="", label_en="")

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if data.get("item"):
            data |= {"label_th": "", "label_en": ""}  # it keeps the names that it has
        elif "item" in data and self._is_known(data.get("label_en", ""), data.get("label_th", "")):
            self.add_error("label_en", _("The library already has this name. Choose it above."))
        if (data.get("value"), data.get("unit")) != (self.draft.value, self.draft.unit):
            data["entered"] = ""
        return data

    def _is_known(self, english: str, thai: str) -> bool:
        return any(
            code_for(english) in (item, code_for(label.en)) or thai == label.th
            for item, label in self.known.items()
        )


class ConfirmChangeForm(forms.Form):
    """The form under a preview. The action says what is missing, since only it holds the lock."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)
    reason = ProseField(
        max_length=LONGEST_TEXT,
        rows=2,
        label=_("Reason for superseding"),
        help_text=_("It stays in the history, which every user can read."),
        required=False,
    )
    accept_unusual = forms.BooleanField(
        label=_("I have checked these warnings against the announcement, and the value is right"),
        widget=forms.CheckboxInput({"form": "accept"}),  # it stands by the warnings, at the top
        required=False,
    )

    def shown_with(self, plan: PublicationPlan) -> "ConfirmChangeForm":
        """Bind the form to this plan, dropping a tick that was given to another preview."""
        if self.data.get("seen") != plan.fingerprint:
            self.data = {"seen": plan.fingerprint, "reason": self["reason"].data}
            self.initial["seen"] = plan.fingerprint
        return self


class ConfirmForm(forms.Form):
    factors = forms.ModelMultipleChoiceField(
        Factor.objects.none(),
        label=_("Values that agree with the announcement"),
        widget=forms.CheckboxSelectMultiple,
    )
    checked_against = ProseField(
        max_length=LONGEST_TEXT,
        rows=2,
        label=_("Checked against"),
        help_text=_("The document's title, date and page. Results will cite this as the source."),
    )
    file = AnnouncementField(
        label=_("The announcement's file"),
        help_text=_("Attached to each value that has no file yet."),
        required=False,
    )

    def __init__(self, *args: Any, series: str, **options: Any) -> None:
        super().__init__(*args, **options)
        field: Any = self.fields["factors"]
        waiting = Factor.objects.filter(series=series, status="published", confirmed=False)
        field.queryset = waiting.order_by("item", "pk")
        field.label_from_instance = lambda f: " · ".join(
            filter(None, [formats.say(f.label), wording.applies(f), wording.amount(f)])
        )
        field.error_messages["invalid_choice"] = _(
            "A value has just been confirmed or superseded. Choose again."
        )


class ImportForm(forms.Form):
    file = LimitedFileField(label=_("CSV file"), widget=forms.FileInput({"accept": ".csv,.txt"}))


class SendBackForm(forms.Form):
    why = ProseField(max_length=LONGEST_TEXT, rows=2, label=_("Why it is not to be published"))

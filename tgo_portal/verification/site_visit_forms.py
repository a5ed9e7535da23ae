"""The forms that record and remove a site visit."""

from typing import Any

from django import forms
from django.core import signing
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import DayField, ProseField, refusing_on_store_errors
from tgo_portal.evidence.forms import MultipleFileInput

from .actions.site_visits import LONGEST_CAPTION, MOST_PHOTOS, store_photo
from .models import SiteVisit, Submission
from .models.site_visits import VisitPhoto

MOST_MB = 200  # in one upload


class PhotoUploadField(forms.FileField):
    widget = MultipleFileInput

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        """Add the limits, so that the page's script can refuse before anything is sent."""
        limits = {"data-most-files": MOST_PHOTOS, "data-most-mb": MOST_MB}
        return limits | {"accept": "image/jpeg,image/png,image/webp"}

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        uploads = list(data or ())
        if len(uploads) > MOST_PHOTOS or sum(one.size for one in uploads) > MOST_MB * 2**20:
            raise ValidationError(_too_many())
        return uploads


class VisitForm(forms.Form):
    """Photos are stored as they arrive and named in signed fields, so a refusal loses none."""

    start = DayField(label=_("First day"))
    end = DayField(label=_("Last day, if later"), required=False)
    mode = forms.ChoiceField(
        label=_("Kind of visit"), choices=SiteVisit.Mode.choices, widget=forms.RadioSelect
    )
    site_ids = forms.TypedMultipleChoiceField()
    visitors = forms.CharField(label=_("Who went"), max_length=500)
    people_met = forms.CharField(label=_("Who was met"), max_length=1000, required=False)
    observations = ProseField(label=_("What was seen"), max_length=20_000, rows=6)
    uploads = PhotoUploadField(
        label=_("Add photos"),
        required=False,
        help_text=_(
            "Up to 30 JPEG, PNG or WebP pictures, of 25 MB each and 200 MB in all. "
            "They are scaled down, and lose their time and place data."
        ),
    )

    def __init__(
        self, submission: Submission, visit: SiteVisit, data: Any = None, files: Any = None
    ) -> None:
        initial = {name: getattr(visit, name) for name in self.base_fields if hasattr(visit, name)}
        initial["site_ids"] = [pk for pk, _name in visit.sites]
        initial["end"] = None if visit.end == visit.start else visit.end
        super().__init__(data, files, initial=initial)
        self.fields["site_ids"] = forms.TypedMultipleChoiceField(
            label=_("Sites"),
            choices=list(submission.outline.names.items()),
            coerce=int,
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        self.fields["uploads"].widget.attrs["data-too-many"] = _too_many()
        self._signer = signing.Signer(salt=f"visit-photo:{submission.pk}")
        self.photos = self._kept_photos() if self.is_bound else visit.photos

    @property
    def photo_rows(self) -> list[tuple[VisitPhoto, str]]:
        """Each photo so far, with the value of the box that keeps it."""
        return [(photo, self._signer.sign_object(photo)) for photo in self.photos]

    def clean_uploads(self) -> None:
        refusals = []
        for upload in self.cleaned_data["uploads"]:
            try:
                with refusing_on_store_errors():
                    photo = store_photo(upload=upload)
            except ValidationError as refusal:
                refusals.append(refusal)
                continue
            if all(photo.sha256 != other.sha256 for other in self.photos):
                self.photos.append(photo)
        if refusals:
            raise ValidationError(refusals)

    @property
    def facts(self) -> dict[str, Any]:
        """The arguments of `record_visit`."""
        data = {name: value for name, value in self.cleaned_data.items() if name != "uploads"}
        return data | {"end": data["end"] or data["start"], "photos": self.photos}

    def _kept_photos(self) -> list[VisitPhoto]:
        kept = forms.SelectMultiple().value_from_datadict(self.data, self.files, "keep")
        photos = {}
        for value in kept or ():
            try:
                photo = VisitPhoto(*self._signer.unsign_object(value))
            except signing.BadSignature:
                continue
            caption = self.data.get(f"caption-{photo.sha256}", photo.caption).replace("\0", "")
            photos[photo.sha256] = photo._replace(caption=caption.strip()[:LONGEST_CAPTION])
        return list(photos.values())


class VisitRemovalForm(forms.Form):
    reason = ProseField(label=_("Why it is removed"), max_length=1000, rows=2)


def _too_many() -> str:
    message = gettext("Choose at most %(count)s files at a time, of %(size)s MB in all.")
    return message % {"count": MOST_PHOTOS, "size": MOST_MB}

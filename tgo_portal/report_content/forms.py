"""The form for a document's pictures: their captions and order, and new uploads."""

from collections import Counter
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import User
from tgo_portal.core.forms import refusing_on_store_errors
from tgo_portal.projects.models import Project

from .actions.pictures import check_numbers, save_pictures, store_picture
from .images import MOST_MB, MOST_MEGAPIXELS
from .models import MOST_PICTURES, STABLE_KINDS, Picture, PictureKind
from .queries import Owner, pictures_of, pictures_to_carry, text_of

MOST_MB_AT_ONCE = 150

_UPLOAD_LABELS: dict[PictureKind, Promise] = {
    PictureKind.LOGO: _("Logo, for the cover"),
    PictureKind.DIAGRAM: _("Process diagrams"),
    PictureKind.PHOTO: _("Photos"),
}
_LIMITS = _(
    "JPEG, PNG, WebP, GIF, BMP or TIFF: up to %(mb)s MB and %(megapixels)s million pixels each, "
    "and %(at_once)s MB at a time."
)


class PicturesForm(forms.Form):
    """The uploads are not its fields, so that one bad file costs nothing else that was sent."""

    def __init__(self, owner: Owner, request: HttpRequest | None = None) -> None:
        sent = (request.POST, request.FILES) if request and request.method == "POST" else ()
        super().__init__(*sent)
        self.owner, self.pictures = owner, list(pictures_of(owner))
        self.kinds = STABLE_KINDS if isinstance(owner, Project) else tuple(PictureKind)
        self.to_carry = [] if isinstance(owner, Project) else pictures_to_carry(owner)
        if self.to_carry and not isinstance(owner, Project):
            is_new = "pictures" not in text_of(owner).reviewed
            self.fields["carry"] = forms.BooleanField(required=False, initial=is_new)
        for picture in self.pictures:
            self.fields[f"remove-{picture.pk}"] = forms.BooleanField(required=False)
            self.fields[f"caption-{picture.pk}"] = forms.CharField(
                required=False,
                max_length=300,
                initial=picture.caption,
                widget=forms.TextInput({"class": "form-control form-control-sm"}),
            )

    @property
    def limits(self) -> dict[str, Any]:
        figures = {"mb": MOST_MB, "megapixels": MOST_MEGAPIXELS, "at_once": MOST_MB_AT_ONCE}
        return figures | {"words": str(_LIMITS) % figures}

    def groups(self) -> list[dict[str, Any]]:
        """Return what the page shows of each kind of picture."""
        return [
            {
                "kind": kind,
                "label": _UPLOAD_LABELS[kind],
                "most": MOST_PICTURES[kind],
                "rows": [
                    (picture, self[f"caption-{picture.pk}"], self[f"remove-{picture.pk}"])
                    for picture in self._in_order()
                    if picture.kind == kind
                ],
            }
            for kind in self.kinds
        ]

    def store_uploads(self) -> tuple[list[Picture], list[str]]:
        """Store the good uploads, and return them with why any others were refused."""
        if sum(f.size or 0 for k in self.kinds for f in self._uploads(k)) > MOST_MB_AT_ONCE * 2**20:
            return [], [self.limits["words"]]
        staying = [*self.pictures, *(self.to_carry if self.cleaned_data.get("carry") else ())]
        counts = Counter(picture.kind for picture in staying if picture.pk not in self._removed)
        counts[PictureKind.LOGO] = 0  # a new one replaces it
        added: list[Picture] = []
        refusals: list[str] = []
        for kind in self.kinds:
            try:
                check_numbers({kind: counts[kind] + len(self._uploads(kind))})
            except ValidationError as refusal:
                refusals += refusal.messages
                continue
            for upload in self._uploads(kind):
                try:
                    with refusing_on_store_errors():
                        added.append(store_picture(upload=upload, kind=kind))
                except ValidationError as refusal:
                    refusals += refusal.messages
        return added, refusals

    def save(self, user: User, added: list[Picture]) -> None:
        data = self.cleaned_data
        shown = [picture for picture in self._in_order() if f"caption-{picture.pk}" in self.data]
        carried = self.to_carry if data.get("carry") else []
        save_pictures(
            owner=self.owner,
            user=user,
            captions={picture.pk: data[f"caption-{picture.pk}"] for picture in shown},
            remove=self._removed,
            add=[*carried, *added],
        )

    @property
    def _removed(self) -> list[int]:
        return [one.pk for one in self.pictures if self.cleaned_data[f"remove-{one.pk}"]]

    def _in_order(self) -> list[Picture]:
        """Order the pictures as their captions were sent, since the page moves whole rows."""
        places = {name: place for place, name in enumerate(self.data)}
        return sorted(self.pictures, key=lambda p: places.get(f"caption-{p.pk}", len(places)))

    def _uploads(self, kind: PictureKind) -> list["UploadedFile[bytes]"]:
        return self.files.getlist(kind)

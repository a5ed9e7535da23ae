"""Adding, captioning, ordering and removing pictures."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences
from tgo_portal.core import files
from tgo_portal.monitoring.actions.periods import lock_open, record
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project
from tgo_portal.report_content.images import make_printable
from tgo_portal.report_content.models import MOST_PICTURES, Picture, PictureKind
from tgo_portal.report_content.queries import Owner, pictures_of, place_of


def store_picture(*, upload: "File[bytes]", kind: PictureKind, caption: str = "") -> Picture:
    """Re-encode and store an upload. This is slow, so it comes before `save_pictures` locks."""
    image = make_printable(upload, kind)
    return Picture(
        kind=kind,
        caption=caption,
        sha256=files.store(image.content),
        extension=image.extension,
        width=image.width,
        height=image.height,
    )


@transaction.atomic
def save_pictures(
    *,
    owner: Owner,
    user: User,
    captions: Mapping[int, str] | None = None,
    remove: Collection[int] = (),
    add: Sequence[Picture] = (),
) -> None:
    """Change the owner's pictures, which take the order of `captions`. Copies of `add` follow.

    A new logo replaces the old one, and a picture that is already there is not added twice.
    """
    if isinstance(owner, Project):
        lock(owner)
    else:
        lock_open(owner)
    stored = list(pictures_of(owner))
    before = _for_the_log(stored)
    kept = _arranged([picture for picture in stored if picture.pk not in remove], captions or {})
    pictures = _with_added(kept, [copy_for(owner, picture) for picture in add])
    check_numbers(Counter(picture.kind for picture in pictures))
    if not (changed := differences(before, _for_the_log(pictures))):
        return
    pictures_of(owner).exclude(pk__in=[p.pk for p in pictures if p.pk]).delete()
    for position, picture in enumerate(pictures):
        picture.position = position
        picture.save()
    if isinstance(owner, Project):
        audit.record(owner.chain, user, "project.pictures_changed", changes=changed)
    else:
        record(owner, user, "period.pictures_changed", changes=changed)


def check_numbers(counts: Mapping[str, int]) -> None:
    if any(counts.get(kind, 0) > most for kind, most in MOST_PICTURES.items()):
        message = _("A document can have one logo, %(diagram)s diagrams and %(photo)s photos.")
        raise ValidationError(message % MOST_PICTURES, code="too_many")


def copy_for(owner: Owner, picture: Picture) -> Picture:
    names = ("kind", "position", "caption", "sha256", "extension", "width", "height")
    return Picture(**place_of(owner), **{name: getattr(picture, name) for name in names})


def _arranged(pictures: list[Picture], captions: Mapping[int, str]) -> list[Picture]:
    """Caption and order the pictures. Any that a colleague added meanwhile come last."""
    places = {pk: place for place, pk in enumerate(captions)}
    for picture in pictures:
        picture.caption = captions.get(picture.pk, picture.caption)
    return sorted(pictures, key=lambda picture: places.get(picture.pk, len(places)))


def _with_added(pictures: list[Picture], added: list[Picture]) -> list[Picture]:
    for new in added:
        if new.kind == PictureKind.LOGO:
            pictures = [picture for picture in pictures if picture.kind != PictureKind.LOGO]
        if not any((old.kind, old.sha256) == (new.kind, new.sha256) for old in pictures):
            pictures = [*pictures, new]
    return pictures


def _for_the_log(pictures: list[Picture]) -> dict[str, list[list[str]]]:
    return {
        kind: [[picture.caption, picture.sha256] for picture in pictures if picture.kind == kind]
        for kind in PictureKind.values
    }

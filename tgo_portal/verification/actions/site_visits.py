"""Recording, correcting and removing a site visit."""

from collections.abc import Collection, Sequence
from datetime import date
from pathlib import PurePath

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.core import files
from tgo_portal.report_content.images import make_printable
from tgo_portal.report_content.models import PictureKind
from tgo_portal.verification.models import SiteVisit, Submission
from tgo_portal.verification.models.site_visits import VisitPhoto
from tgo_portal.verification.site_visits import visits_of

from .guards import lock_in_review, required
from .signing import file_paper

MOST_PHOTOS = 30  # of one visit
MOST_VISITS = 300  # in one period
LONGEST_CAPTION = 200
FACTS = ("start", "end", "mode", "sites", "visitors", "people_met", "observations", "stored_photos")


def store_photo(*, upload: "File[bytes]") -> VisitPhoto:
    """Re-encode and store an upload. This is slow, so it comes before `record_visit` locks."""
    image = make_printable(upload, PictureKind.PHOTO)
    caption = PurePath(upload.name or "").stem[:LONGEST_CAPTION]
    return VisitPhoto(files.store(image.content), caption, image.width, image.height)


@transaction.atomic
def record_visit(
    *,
    submission: Submission,
    user: User,
    start: date,
    end: date,
    mode: str,
    site_ids: Collection[int],
    visitors: str,
    observations: str,
    people_met: str = "",
    photos: Sequence[VisitPhoto] = (),
    corrects: SiteVisit | None = None,
) -> SiteVisit:
    """Record a visit, or put this record in the place of the one that it `corrects`."""
    visit = SiteVisit(submission=submission, start=start, end=end, mode=mode, replaces=corrects)
    standing = _begin(visit, user)
    visit.sites = _sites(submission, site_ids)
    visit.visitors, visit.people_met = required(visitors, "visitors"), people_met.strip()
    visit.observations = required(observations, "observations")
    visit.stored_photos = [list(photo) for photo in photos]
    _check(visit)
    alike = (one for one in standing if corrects in (None, one) and _facts(one) == _facts(visit))
    if same := next(alike, None):  # the form was sent twice, or nothing was changed
        return same
    if not corrects and len(standing) >= MOST_VISITS:
        raise ValidationError(_("A period can have %(most)s site visits.") % {"most": MOST_VISITS})
    file_paper(visit, user)
    return visit


@transaction.atomic
def remove_visit(*, submission: Submission, visit: SiteVisit, reason: str, user: User) -> None:
    removal = SiteVisit(submission=submission, replaces=visit, **_facts(visit))
    _begin(removal, user)
    removal.removal_reason = required(reason, "reason")
    file_paper(removal, user)


def _begin(visit: SiteVisit, user: User) -> list[SiteVisit]:
    """Lock, check that what the row replaces still stands, and return the standing visits."""
    submission = visit.submission
    visit.engagement = lock_in_review(submission, user)
    standing = list(visits_of(submission, visit.engagement))
    if visit.replaces and visit.replaces not in standing:
        message = _("This visit has been corrected or removed meanwhile, so nothing was done.")
        raise ValidationError(message, code="stale")
    return standing


def _sites(submission: Submission, ids: Collection[int]) -> list[list[int | str]]:
    names = submission.outline.names
    if not ids or not set(ids) <= names.keys():
        raise ValidationError({"site_ids": _("Choose the sites that were visited.")})
    return [[pk, name] for pk, name in names.items() if pk in ids]


def _check(visit: SiteVisit) -> None:
    if visit.end < visit.start:
        raise ValidationError({"end": _("The last day cannot be before the first.")})
    if visit.end > timezone.localdate():
        field = "start" if visit.start == visit.end else "end"
        raise ValidationError({field: _("Record a visit once it has taken place.")})
    if len(visit.stored_photos) > MOST_PHOTOS:
        message = _("A visit can have %(most)s photos.") % {"most": MOST_PHOTOS}
        raise ValidationError({"uploads": message})


def _facts(visit: SiteVisit) -> dict[str, object]:
    return {name: getattr(visit, name) for name in FACTS}

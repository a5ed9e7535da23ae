"""The audit entries about a report's text and pictures, in words."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, model_fields
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.wording import about_period

from .models import PictureKind, ReportText
from .records import Person, in_lines

_PEOPLE = {"team": _("Monitoring team"), "signatories": _("Signatures")}


def _texts(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    yield from model_fields(MonitoringPeriod)(entry, rows)
    yield from model_fields(ReportText, without=_PEOPLE)(entry, rows)
    for name, label in _PEOPLE.items():
        if sides := entry.data.get("changes", {}).get(name):
            old, new = (in_lines(Person(**row) for row in side) for side in sides)
            yield FieldChange(str(label), old, new)


def _pictures(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    for kind, sides in entry.data["changes"].items():
        old, new = map(_listed, sides)
        yield FieldChange(str(PictureKind(kind).label), old, new)


def _listed(pictures: list[list[str]]) -> str:
    return "\n".join(f"{caption} (SHA-256 {sha256[:16]})".strip() for caption, sha256 in pictures)


wording.register(
    {
        "period.described": Edit(about_period(_("Changed the report's text for %(span)s")), _texts),
        "period.pictures_changed": Edit(
            about_period(_("Changed the report's pictures for %(span)s")), _pictures
        ),
        "project.pictures_changed": Edit(_("Changed the design's pictures"), _pictures),
    }
)

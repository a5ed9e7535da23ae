"""Requiring the reason for an amendment."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from tgo_portal.audit.actions import Event, as_stored
from tgo_portal.audit.models import Entry
from tgo_portal.projects.amendments import AmendmentFinder
from tgo_portal.projects.models import Project


def with_reason(project: Project, events: Iterable[Event], reason: str | None) -> list[Event]:
    """Add the reason to each event that is an amendment, and refuse an empty one.

    A caller that could not ask gives None. Checks then asks before the next submission.
    """
    finder = AmendmentFinder(project)
    if reason is None or not finder.verified:
        return list(events)
    return [_stated(e, reason.strip()) if _amends(finder, e) else e for e in events]


def _amends(finder: AmendmentFinder, event: Event) -> bool:
    entry = Entry(code=event.code, subject=event.subject, data=as_stored(event.data))
    return finder.amends(entry, finder.verified[-1])


def _stated(event: Event, reason: str) -> Event:
    if not reason:
        message = _("A period has been verified, so this change needs a reason.")
        raise ValidationError({"reason": message}, code="reason_needed")
    return event._replace(data={**event.data, "reason": reason})

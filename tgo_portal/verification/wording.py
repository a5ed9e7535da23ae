"""The audit entries about verification, in words."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, model_fields, one_field, shown, shown_day
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.core import formats
from tgo_portal.monitoring.models import ExternalPeriod
from tgo_portal.monitoring.wording import about_period

from .models import BodyProfile

_CERTIFIED = _(
    "Recorded TGO's certification of %(span)s: %(tonnes)s tCO₂e, reference %(reference)s"
)


def _verified(data: dict[str, Any]) -> str:
    if not (reduction := data.get("reduction")):
        return about_period(_("Verified version %(version)s of %(span)s"))(data)
    words = _("Verified version %(version)s of %(span)s for %(tonnes)s tCO₂e, less than claimed")
    tonnes = formats.exact(Decimal(sum(reduction["years"].values())))
    return about_period(words)(data | {"tonnes": tonnes})


def _certified(data: dict[str, Any]) -> str:
    return about_period(_CERTIFIED)(data | {"tonnes": formats.exact(Decimal(data["tonnes"]))})


def _certificate(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    """Word a correction of a certificate, from the entry of the one before it."""
    same = Entry.objects.filter(chain=entry.chain, subject=entry.subject, code=entry.code)
    earlier = same.filter(number__lt=entry.number).order_by("number").last()
    # After a withdrawn opinion, the next version's certificate corrects nothing.
    if earlier and earlier.data["submission_id"] == entry.data["submission_id"]:
        labels = (_("TGO's reference"), _("Date of certification"), _("Credits issued (tCO₂e)"))
        for label, old, new in zip(labels, _facts(earlier), _facts(entry), strict=True):
            if old != new:
                yield FieldChange(str(label), old, new)


def _facts(entry: Entry) -> tuple[str, str, str]:
    data = entry.data
    return data["reference"], shown_day(data["certified_on"]), shown(Decimal(data["tonnes"]))


def _team_named(data: dict[str, Any]) -> str:
    words = _("Named the team, led by %(lead)s: %(names)s")
    return words % {"lead": data["lead_name"], "names": ", ".join(data["names"])}


def _due_date(data: dict[str, Any]) -> str:
    if not data["due_on"]:
        return str(_("Removed the due date of %(finding)s")) % data
    words = _("Set the due date of %(finding)s to %(day)s")
    return str(words) % (data | {"day": shown_day(data["due_on"])})


# A verifier's timeline shows all of these, so none may speak of unsubmitted work.
WORDINGS: dict[str, wording.Wording] = {
    "engagement.invited": _("Invited %(body)s to verify the project"),
    "engagement.cancelled": _("Took back the invitation to %(body)s"),
    "engagement.accepted": _(
        "Accepted for %(body)s, with a materiality threshold of %(materiality)s%%"
    ),
    "engagement.declined": _("Declined for %(body)s"),
    "engagement.team_named": _team_named,
    "engagement.declared": _("Declared impartiality"),
    # Until release 1.1.0, a developer engaged a body without asking it.
    "engagement.started": _("Engaged %(body)s, with a materiality threshold of %(materiality)s%%"),
    "engagement.materiality": Edit(
        _("Set the materiality threshold to %(materiality)s%%"),
        one_field(_("Materiality threshold, in per cent of ER"), "old", "materiality"),
    ),
    "engagement.ended": _("Ended the engagement of %(body)s"),
    "submission.made": about_period(_("Submitted version %(version)s of %(span)s")),
    "submission.withdrawn": about_period(_("Withdrew version %(version)s of %(span)s")),
    "submission.in_review": about_period(_("Started to review version %(version)s of %(span)s")),
    "submission.returned": about_period(_("Returned version %(version)s of %(span)s")),
    "submission.verified": _verified,
    "submission.rejected": about_period(_("Rejected version %(version)s of %(span)s")),
    "submission.opinion_withdrawn": about_period(
        _("Withdrew the opinion on version %(version)s of %(span)s")
    ),
    "submission.signed_copy": about_period(_("Added a signed copy of the statement on %(span)s")),
    "submission.certified": Edit(_certified, _certificate),
    "submission.drifted": about_period(
        _("The deficit or waste brought into %(span)s is no longer as in version %(version)s")
    ),
    "submission.matches": about_period(
        _("The deficit and waste brought into %(span)s are again as in version %(version)s")
    ),
    "submission.log_changed": about_period(
        _(
            "Changed the log of %(parameter)s in %(activity)s, "
            "which version %(version)s of %(span)s counted"
        )
    ),
    "external_period.recorded": wording.Edit(
        about_period(_("Recorded %(span)s as certified elsewhere")), model_fields(ExternalPeriod)
    ),
    "external_period.corrected": wording.Edit(
        about_period(_("Corrected the record of %(span)s, certified elsewhere: %(reason)s")),
        model_fields(ExternalPeriod),
    ),
    "external_period.removed": wording.Edit(
        about_period(_("Removed the record of %(span)s, certified elsewhere: %(reason)s")),
        model_fields(ExternalPeriod),
    ),
    "working_paper.filed": _("Added to the working papers"),
    "finding.raised": about_period(_("Raised %(finding)s on %(span)s")),
    "finding.replied": _("Replied to %(finding)s"),
    "finding.closed": _("Closed %(finding)s"),
    "finding.reopened": _("Reopened %(finding)s"),
    "finding.withdrawn": _("Withdrew %(finding)s"),
    "finding.due_date": Edit(_due_date, one_field(_("Reply due by"), "old", "due_on", shown_day)),
}

wording.register(WORDINGS)
wording.register(
    {"body.profile_changed": Edit(_("Changed the body's profile"), model_fields(BodyProfile))}
)

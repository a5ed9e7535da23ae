"""Drafting findings, and sending drafts together."""

from collections.abc import Collection
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.verification.figures import StepAddress
from tgo_portal.verification.findings import drafts_of
from tgo_portal.verification.models import DraftFinding, Engagement, Finding, Submission

from .findings import check_due_date, issue, subject_of
from .guards import lock_in_review, required
from .signing import tell_developers_of_findings

MOST_DRAFTS = 200


@transaction.atomic
def draft_finding(
    *,
    submission: Submission,
    kind: str,
    text: str,
    user: User,
    about: StepAddress | None = None,
    due_on: date | None = None,
) -> DraftFinding:
    """Keep a finding for later. The same one twice is kept once."""
    engagement = lock_in_review(submission, user)
    check_due_date(due_on)
    drafts = drafts_of(submission, engagement)
    content = {"kind": Finding.Kind(kind).value, "text": required(text, "text"), "due_on": due_on}
    content |= subject_of(submission, about)
    if same := drafts.filter(**content).first():
        return same
    if drafts.count() >= MOST_DRAFTS:
        message = _("A version can have %(most)s drafts. Send some first.")
        raise ValidationError(message % {"most": MOST_DRAFTS})
    return DraftFinding.objects.create(
        submission=submission, engagement=engagement, user=user, **content
    )


@transaction.atomic
def edit_draft(
    *, draft: DraftFinding, kind: str, text: str, user: User, due_on: date | None = None
) -> None:
    (stored,) = _unsent(draft.submission, lock_in_review(draft.submission, user), [draft.pk])
    check_due_date(due_on)
    stored.kind, stored.text = Finding.Kind(kind).value, required(text, "text")
    stored.due_on, stored.user, stored.at = due_on, user, timezone.now()
    stored.save()


@transaction.atomic
def delete_draft(*, draft: DraftFinding, user: User) -> None:
    (stored,) = _unsent(draft.submission, lock_in_review(draft.submission, user), [draft.pk])
    stored.delete()


@transaction.atomic
def send_drafts(
    *, submission: Submission, ids: Collection[int], user: User, due_on: date | None = None
) -> list[Finding]:
    """Number and raise these drafts, with one notification. `due_on` is for those that lack one."""
    drafts = _unsent(submission, lock_in_review(submission, user), ids)
    if not drafts:
        raise ValidationError(_("Choose at least one draft."))
    for draft in drafts:
        if draft.due_on and draft.due_on < timezone.localdate():
            message = _("A draft is due on %(day)s, which has passed. Edit it first.")
            raise ValidationError(message % {"day": formats.day(draft.due_on)})
    sent = [_as_finding(draft, submission, due_on) for draft in drafts]
    entries = [issue(finding, user) for finding in sent]
    DraftFinding.objects.filter(pk__in=ids).delete()
    listing = reverse("verification:findings", args=[submission.pk])
    url = listing if len(sent) > 1 else sent[0].get_absolute_url()
    tell_developers_of_findings(submission.project, entries, url)
    return sent


@transaction.atomic
def send_draft(
    *, draft: DraftFinding, kind: str, text: str, user: User, due_on: date | None = None
) -> Finding:
    """Send one draft, with its last edits."""
    edit_draft(draft=draft, kind=kind, text=text, due_on=due_on, user=user)
    return send_drafts(submission=draft.submission, ids=[draft.pk], user=user)[0]


def check_no_drafts(submission: Submission, engagement: Engagement) -> None:
    """Refuse to end a review that would leave drafts behind."""
    if count := drafts_of(submission, engagement).count():
        message = ngettext(
            "%(count)s draft finding has not been sent. Send or delete it first.",
            "%(count)s draft findings have not been sent. Send or delete them first.",
            count,
        )
        raise ValidationError(message % {"count": count}, code="not_ready")


def _unsent(
    submission: Submission, engagement: Engagement, ids: Collection[int]
) -> list[DraftFinding]:
    drafts = [draft for draft in drafts_of(submission, engagement) if draft.pk in ids]
    if len(drafts) < len(set(ids)):
        message = _("A draft has been sent or deleted meanwhile, so nothing was done.")
        raise ValidationError(message, code="stale")
    return drafts


def _as_finding(draft: DraftFinding, submission: Submission, due_on: date | None) -> Finding:
    shared = ("kind", "activity_id", "key", "about_en", "about_th", "text")
    content = {name: getattr(draft, name) for name in shared}
    return Finding(submission=submission, due_on=draft.due_on or due_on, **content)

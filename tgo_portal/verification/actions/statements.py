"""Numbering a statement, and adding its signed copy."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core.files import StoredFile
from tgo_portal.verification.documents import facts
from tgo_portal.verification.documents.collecting import collect_facts
from tgo_portal.verification.models import (
    Decision,
    Proposal,
    SignedCopy,
    StatementNumber,
    Submission,
)
from tgo_portal.verification.opinions.verifiers import verifiers_behind

from .guards import lock_as_body_member
from .signing import file_paper, sign, tell_developers

MOST_SIGNED_COPIES = 10


def issue_statement(*, proposal: Proposal, user: User) -> dict[str, Any]:
    """Take the body's next number, and return the facts for the decision to store.

    It runs in the opinion's transaction, so an opinion that fails leaves no gap in the numbers.
    """
    collected, body = collect_facts(proposal), proposal.engagement.body
    audit.lock(f"statements:{body.pk}")  # the project's lock does not hold its other projects
    last = StatementNumber.objects.filter(body=body).aggregate(last=Max("number", default=0))
    number = StatementNumber(
        submission=proposal.submission,
        engagement=proposal.engagement,
        body=body,
        number=last["last"] + 1,
    )
    file_paper(number, user)
    return facts.dump(replace(collected, number=number.name))


@transaction.atomic
def add_signed_copy(*, submission: Submission, file: StoredFile, user: User) -> SignedCopy:
    """Add a signed copy of the statement. Any earlier one is replaced, but kept."""
    lock_as_body_member(submission.project, user)
    decision = Decision.objects.filter(submission=submission, statement__isnull=False).first()
    if decision is None or user not in verifiers_behind(decision):
        raise PermissionDenied
    _check_copy(decision, file)
    copy = SignedCopy(submission=submission, file_name=file.name, sha256=file.sha256)
    entry = sign(copy, user, "submission.signed_copy", submission)
    tell_developers(submission.project, entry, submission.get_absolute_url())
    return copy


def _check_copy(decision: Decision, file: StoredFile) -> None:
    hashes = list(decision.submission.signed_copies.values_list("sha256", flat=True))
    if decision.is_withdrawn:
        raise ValidationError(_("The opinion has been withdrawn, so nothing was added."))
    if hashes and hashes[-1] == file.sha256:
        raise ValidationError(_("That file is the signed copy already."))
    if len(hashes) >= MOST_SIGNED_COPIES:
        message = _("A statement can have %(most)s signed copies, so nothing was added.")
        raise ValidationError(message % {"most": MOST_SIGNED_COPIES})

"""Indexing submissions, and telling verifiers and admins of a possible double claim."""

from typing import Any

from django.db import connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.urls import reverse
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import actions as audit
from tgo_portal.calculation.actions import index_factors_where_missing
from tgo_portal.core import formats
from tgo_portal.core.inserting import ReadyRows
from tgo_portal.notifications.actions import notify
from tgo_portal.verification.access import listed
from tgo_portal.verification.double_claims.flags import standing_matches
from tgo_portal.verification.double_claims.keys import keys_of
from tgo_portal.verification.double_claims.matching import INDEX_LOCK, matches
from tgo_portal.verification.models import ClaimKey, ClaimMatch, Submission

from .sites import split_where_missing


def flag_double_claims(submission: Submission, keys: ReadyRows) -> None:
    """Index a new submission, and tell of its matches. No developer is told."""
    _index(submission, keys)
    found = standing_matches().filter(key__submission__period=submission.period)
    now = found.filter(key__submission=submission).values("other")
    if not now.exists():
        return
    _tell_verifiers(submission)
    # The others have already heard of what an earlier version of this period matched.
    before = found.exclude(key__submission=submission).values("other")
    if others := listed(Submission.objects.filter(pk__in=now).exclude(pk__in=before)):
        for other in others:
            _tell_verifiers(other)
        admins = User.objects.filter(is_active=True, memberships__role=Role.ADMIN)
        notify(admins, lambda: _words(submission), url=reverse("verification:double_claims"))


def index_after_migrating(using: str, **_signal: Any) -> None:
    """Index what an earlier release submitted, once the tables are all as the models expect."""
    executor = MigrationExecutor(connections[using])
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return
    for pk in list(Submission.objects.filter(claim_keys=None).values_list("pk", flat=True)):
        submission = Submission.objects.get(pk=pk)
        if submission.snapshot.is_intact:  # `check_integrity` reports one that is not
            _index(submission, ReadyRows(ClaimKey, "submission", keys_of(submission.dossier)))
    split_where_missing()
    index_factors_where_missing()


@transaction.atomic
def _index(submission: Submission, keys: ReadyRows) -> None:
    audit.lock(INDEX_LOCK)
    if submission.claim_keys.exists():
        return
    keys.insert(submission)
    both_ways = {
        link
        for own, other in matches(submission)
        for link in ((own.pk, other.submission_id), (other.pk, submission.pk))
    }
    rows = [ClaimMatch(key_id=key, other_id=other) for key, other in sorted(both_ways)]
    ClaimMatch.objects.bulk_create(rows, batch_size=500)


def _tell_verifiers(submission: Submission) -> None:
    if engagement := submission.project.engagements.in_force().first():
        url = submission.get_absolute_url()
        notify(engagement.verifiers(), lambda: _words(submission), url=url)


def _words(submission: Submission) -> str:
    message = _("%(project)s · Possible double claim: another project resembles %(span)s.")
    title, span = formats.say(submission.project.title), formats.span(submission)
    return message % {"project": title, "span": span}

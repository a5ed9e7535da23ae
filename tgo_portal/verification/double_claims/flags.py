"""The matches that still stand, as a verifier or an admin may see them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from django.db.models import Exists, F, Max, Min, OuterRef, QuerySet

from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.factors.models import Factor
from tgo_portal.monitoring.models import Status
from tgo_portal.verification.access import access_of, listed
from tgo_portal.verification.models import ClaimKey, ClaimMatch, Engagement, Submission

_MOST_NAMED = 5


class Likeness(NamedTuple):
    """One kind of match, in the words of the submission that the viewer has open."""

    kind: str
    names: list[str]
    more: int


class _Matched(NamedTuple):
    """One thing that another project also has, with the first and last day of its matches."""

    kind: str
    label: str
    start: date
    end: date

    @property
    def name(self) -> str:
        if self.kind != ClaimKey.Kind.READINGS:
            return self.label
        return f"{self.label} · {formats.span(Period(self.start, self.end))}"


class FlagForVerifier(NamedTuple):
    other: Submission | None  # None unless the viewer may open it anyway
    likenesses: list[Likeness]


class FlagForAdmin(NamedTuple):
    sides: list[tuple[Submission, Engagement | None]]
    kinds: list[str]


def standing_matches() -> QuerySet[ClaimMatch]:
    """Keep the matches with a version that still claims its tonnes, on no file of TGO's own."""
    announcements = Factor.objects.values("file_sha256")
    return ClaimMatch.objects.filter(other__in=_claiming()).exclude(key__key__in=announcements)


def for_verifier(submission: Submission, user: User) -> list[FlagForVerifier]:
    """List the flags. Of a project that the user cannot see, they say only that it exists."""
    own = standing_matches().filter(key__submission=submission)
    labelled = own.values_list("other", "key__kind", f"key__label_{formats.language()}")
    by_other = defaultdict(list)
    for other, *thing in labelled.annotate(Min("key__start"), Max("key__end")).order_by("other"):
        by_other[other].append(_Matched(*thing))
    if not by_other:
        return []
    matched = listed(Submission.objects.filter(pk__in=by_other))
    others = {other.pk: other for other in matched if access_of(user, other)}
    return [FlagForVerifier(others.get(pk), _likenesses(found)) for pk, found in by_other.items()]


def flagged_among(submissions: Iterable[Submission]) -> set[int]:
    """Return the ids of those that match a version which still claims its tonnes."""
    own = standing_matches().filter(key__submission__in=submissions).order_by()
    return set(own.values_list("key__submission", flat=True).distinct())


def flagged_pairs() -> QuerySet[ClaimMatch, tuple[int, int]]:
    """List the ids of each two versions that both claim, the later first and the newest on top."""
    both = standing_matches().filter(
        key__submission__in=_claiming(), key__submission__gt=F("other")
    )
    pairs = both.values_list("key__submission", "other").distinct()
    return pairs.order_by("-key__submission__id", "-other__id")


def for_admin(pairs: Sequence[tuple[int, int]]) -> list[FlagForAdmin]:
    """Name each pair and the kinds of its matches, but none of its data."""
    ids = {pk for pair in pairs for pk in pair}
    submissions = listed(Submission.objects.all()).in_bulk(ids)
    engaged = Engagement.objects.current().filter(project__periods__submissions__in=ids)
    bodies = {engagement.project_id: engagement for engagement in engaged.select_related("body")}
    among = standing_matches().filter(key__submission__in=ids, other__in=ids)
    kinds = set(among.values_list("key__submission", "other", "key__kind").distinct())
    return [
        FlagForAdmin(
            [(submissions[pk], bodies.get(submissions[pk].period.project_id)) for pk in pair],
            [str(kind.label) for kind in ClaimKey.Kind if (*pair, kind) in kinds],
        )
        for pair in pairs
    ]


def _claiming() -> QuerySet[Submission]:
    """Keep each period's latest version, unless it was withdrawn or rejected."""
    later = Submission.objects.filter(period=OuterRef("period"), pk__gt=OuterRef("pk"))
    latest = Submission.objects.exclude(Exists(later))
    return latest.exclude(period__status__in=[Status.DRAFT, Status.REJECTED])


def _likenesses(found: Sequence[_Matched]) -> list[Likeness]:
    by_kind = {kind: sorted(one for one in found if one.kind == kind) for kind in ClaimKey.Kind}
    return [
        Likeness(str(kind.label), [one.name for one in own[:_MOST_NAMED]], len(own[_MOST_NAMED:]))
        for kind, own in by_kind.items()
        if own
    ]

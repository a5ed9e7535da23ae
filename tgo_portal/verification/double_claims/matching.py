"""Finding the keys of other projects that match a submission's."""

from collections import defaultdict
from collections.abc import Iterator

from tgo_portal.verification.models import ClaimKey, Submission

from .places import Place

INDEX_LOCK = "claims"  # held while indexing, so that two projects that submit at once still meet


def matches(submission: Submission) -> Iterator[tuple[ClaimKey, ClaimKey]]:
    """Pair the submission's stored keys with other projects', through the index on `key`."""
    own = ClaimKey.objects.filter(submission=submission)
    others = ClaimKey.objects.filter(
        key__in=own.values("key"), start__lte=submission.end, end__gte=submission.start
    ).exclude(submission__period__project=submission.period.project_id)
    by_key = defaultdict(list)
    for other in others:
        by_key[other.key].append(other)
    if by_key:
        for key in own.filter(key__in=others.values("key")):
            yield from ((key, other) for other in by_key[key.key] if _is_one_claim(key, other))


def _is_one_claim(one: ClaimKey, other: ClaimKey) -> bool:
    """Whether two equal keys suggest one reduction claimed twice.

    Two methodologies may rightly share a site, its meters and its bills, but not what earns under
    both.
    """
    if one.start > other.end or other.start > one.end:
        return False
    same_methodology = one.methodology == other.methodology
    if one.kind == ClaimKey.Kind.PLACE:
        return same_methodology and _place(one).is_near(_place(other))
    return one.kind == ClaimKey.Kind.REGISTRATION or same_methodology or (one.earns and other.earns)


def _place(key: ClaimKey) -> Place:
    return Place(*map(float, key.place.split()))

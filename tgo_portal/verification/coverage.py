"""How much of a submission a body has checked, in all and site by site."""

from collections import Counter
from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.numbers import ZERO

from .figures import StepAddress
from .models import Engagement, SiteProgress, Submission
from .ranking import Ranking, Share
from .review_flags import changed_since
from .site_summaries import summaries_of

_TALLIES = ("activity_id", "readings", "reading_tonnes", "fixed_values", "fixed_value_tonnes")


class RankedSite(NamedTuple):
    id: int
    name: str
    readings: Share
    values: Share
    flags: list[str]


class SiteCoverage:
    """A large submission's coverage, added up from its sites' stored summaries."""

    def __init__(self, submission: Submission, engagement: Engagement) -> None:
        self.submission = submission
        progress = SiteProgress.objects.filter(submission=submission, engagement=engagement)
        left = {pk: rest for pk, *rest in progress.values_list(*_TALLIES)}
        self.shares: dict[int, tuple[Share, Share]] = {}
        for pk, *whole in submission.site_summaries.values_list(*_TALLIES):
            unchecked = left.get(pk, whole)
            self.shares[pk] = Share(*whole[:2], *unchecked[:2]), Share(*whole[2:], *unchecked[2:])

    @cached_property
    def readings(self) -> Share:
        return _added(readings for readings, _values in self.shares.values())

    @cached_property
    def values(self) -> Share:
        return _added(values for _readings, values in self.shares.values())

    @cached_property
    def names(self) -> dict[int, str]:
        """The sites' names by id, with the most tonnes on their readings first."""
        names = self.submission.outline.names
        ranked = sorted(names, key=lambda pk: self.shares[pk][0].tonnes, reverse=True)
        return {pk: names[pk] for pk in ranked}

    @cached_property
    def flags(self) -> dict[int, list[str]]:
        """Each site's flags, in the reader's language."""
        rows = self.submission.site_summaries.values_list("activity_id", "sheet_flags", "flags")
        stored = {pk: f"{of_sheets}\n{own}" for pk, of_sheets, own in rows}
        said = {text: [_(flag) for flag in text.split("\n") if flag] for text in {*stored.values()}}
        changed = self._changed()
        return {pk: [*changed.get(pk, ()), *said[text]] for pk, text in stored.items()}

    @property
    def flag_counts(self) -> list[tuple[str, int]]:
        """Each flag with the number of sites that have it, the rarest first."""
        return Counter(flag for own in self.flags.values() for flag in own).most_common()[::-1]

    def site(self, pk: int) -> RankedSite:
        return RankedSite(pk, self.names[pk], *self.shares[pk], self.flags[pk])

    def _changed(self) -> dict[int, list[str]]:
        last = changed_since(self.submission)
        return (
            {pk: [last.flag] for pk in _differing(last.submission, self.submission)} if last else {}
        )


def changed_sites(submission: Submission) -> list[int]:
    """List the sites of a large submission at which an input differs from the last version."""
    last = changed_since(submission)
    return _differing(last.submission, submission) if last else []


def coverage_of(
    submission: Submission, engagement: Engagement, ranking: Ranking | None = None
) -> Ranking | SiteCoverage:
    """Return the whole submission's coverage. A small one's is in its ranking.

    One that is made here has no review flags, which would need the store of files.
    """
    if submission.is_by_site:
        return SiteCoverage(submission, engagement)
    return ranking or Ranking(submission.excerpt([None]), submission.ticked(engagement, None))


def progress_of(
    submission: Submission, engagement: Engagement, site: int, ticked: Collection[StepAddress]
) -> SiteProgress:
    """Work out from its ticks what is left to check at one site, unsaved."""
    ranking = Ranking(submission.excerpt([site]), ticked)
    readings, values = ranking.readings.share, ranking.values.share
    return SiteProgress(
        submission=submission,
        engagement=engagement,
        activity_id=site,
        readings=readings.left,
        reading_tonnes=readings.tonnes_left,
        fixed_values=values.left,
        fixed_value_tonnes=values.tonnes_left,
    )


def _added(shares: Iterable[Share]) -> Share:
    total, tonnes, left, tonnes_left = zip(*shares, strict=True)
    return Share(sum(total), sum(tonnes, ZERO), sum(left), sum(tonnes_left, ZERO))


def _differing(old: Submission, new: Submission) -> list[int]:
    was = _input_hashes(old)
    return [pk for pk, sha256 in _input_hashes(new).items() if was.get(pk) != sha256]


def _input_hashes(submission: Submission) -> dict[int, str]:
    if submission.is_by_site:
        return dict(submission.site_summaries.values_list("activity_id", "inputs_sha256"))
    return {site.activity_id: site.inputs_sha256 for site in summaries_of(submission.dossier)}

"""The body's work on a version, as far as an opinion rests on it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext_lazy as _

from methodologies.engine.numbers import plain
from tgo_portal.calculation.factor_updates import FactorUpdates, updates_of
from tgo_portal.checks.problems import digest
from tgo_portal.verification.coverage import SiteCoverage, coverage_of
from tgo_portal.verification.figures import StepAddress
from tgo_portal.verification.findings import findings_for
from tgo_portal.verification.misstatements.register import Register, history_of
from tgo_portal.verification.models import (
    Engagement,
    Proposal,
    SampleDraw,
    SiteVisit,
    Submission,
    TickRecord,
)
from tgo_portal.verification.ranking import Ranking
from tgo_portal.verification.sampling.sample import Sample
from tgo_portal.verification.tick_records import records_of

_PARTS = {
    "findings": _("the findings"),
    "misstatements": _("the misstatements"),
    "coverage": _("what was checked"),
    "materiality": _("the materiality threshold"),
    "factors": _("the factor library"),
    "team": _("the team"),
}


@dataclass(frozen=True)
class VerificationWork:
    submission: Submission
    engagement: Engagement

    @cached_property
    def coverage(self) -> Ranking | SiteCoverage:
        return coverage_of(self.submission, self.engagement)

    @cached_property
    def sample(self) -> Sample:
        return Sample(self.submission, self.engagement)

    @cached_property
    def register(self) -> Register:
        return Register(self.submission, self.engagement)

    @cached_property
    def open_differences(self) -> set[StepAddress]:
        """The inputs that were seen to differ, of which nothing more has been made."""
        submission, engagement = self.submission, self.engagement
        records = records_of(submission, engagement, submission.ticked(engagement))
        differing = {at for at, one in records.items() if one.result == TickRecord.Result.DIFFERS}
        if not differing:
            return differing
        differing -= {one.address for one in history_of(submission, engagement)}
        return differing - {one.address for one in findings_for(submission.period)}

    @cached_property
    def factor_updates(self) -> FactorUpdates | None:
        return updates_of(self.submission.snapshot)

    @cached_property
    def basis(self) -> dict[str, str]:
        """A hash of each part, by which a proposal knows that the part has changed."""
        findings = findings_for(self.submission.period)
        changed = self.factor_updates.changed if self.factor_updates else []
        engagement, team = self.engagement, self.engagement.team
        parts = {
            "findings": [(one.pk, len(one.replies.all())) for one in findings],
            "misstatements": [row.pk for row in history_of(self.submission, engagement)],
            "coverage": list(self._last_papers()),
            "materiality": plain(engagement.materiality),
            "factors": [(one.label.en, one.year, one.now and one.now.pk) for one in changed],
            "team": (engagement.pk, team and team.pk, engagement.undeclared_names),
        }
        return {name: digest(part) for name, part in parts.items()}

    def changed_since(self, proposal: Proposal) -> list[str]:
        """Name the parts that are no longer as they were when this was proposed."""
        return [
            str(_PARTS[name]) for name, was in proposal.basis.items() if self.basis[name] != was
        ]

    def _last_papers(self) -> Iterator[int | None]:
        """Yield the last tick, draw and site visit. Each change to those adds a row."""
        for model in (TickRecord, SampleDraw, SiteVisit):
            own = model.objects.of_body(self.engagement)
            on_period = own.filter(submission__period=self.submission.period_id)
            yield on_period.order_by("pk").values_list("pk", flat=True).last()

from datetime import UTC, datetime

import pytest
from django.core.management import call_command
from django.utils import timezone

from tgo_portal.accounts.models import User
from tgo_portal.logs.models import Log
from tgo_portal.projects.models import Project
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import submissions
from tgo_portal.verification.changes import VersionChanges
from tgo_portal.verification.findings import findings_for
from tgo_portal.verification.models import Proposal
from tgo_portal.verification.opinions.proposals import awaiting_review


@pytest.mark.parametrize(
    "now", [datetime(2027, 1, 1, tzinfo=UTC), datetime(2033, 7, 9, tzinfo=UTC)]
)
def test_the_demo_tells_its_story_on_any_day(db, monkeypatch, now):
    monkeypatch.setattr(timezone, "now", lambda: now)
    call_command("demo")
    landfill, feed, donation, *_others = Project.objects.order_by("pk")
    assert [period.status for period in landfill.periods.all()] == [
        "certified",
        "in_review",
        "draft",
    ]
    assert feed.periods.first().status == "submitted"

    in_review = landfill.periods.all()[1]
    found = [(finding.name, finding.is_open) for finding in findings_for(in_review)]
    assert found == [("FAR-1", True), ("CAR-1", False), ("CL-1", True)]
    first, second = in_review.submissions.all()
    (changed,) = VersionChanges(first.dossier, second.dossier).inputs
    assert changed.old.step.value - changed.new.step.value == 18_000
    assert second.ticks.count() == 7
    assert "ซ่อมบำรุง" in second.dossier.warnings[0].explanation

    reviewer = User.objects.get(email="reviewer@example.org")
    proposal = Proposal.objects.get(review=None)
    assert awaiting_review([proposal.submission]) == {proposal.submission_id: [reviewer]}
    assert 0 < proposal.credits < proposal.submission.credits

    methods = Log.objects.filter(row_count__gt=0).values_list("method", flat=True)
    assert set(methods) == {"entries", "register", "batches"}

    developer = User.objects.get(email="developer@example.org")
    assert submissions.submit(period=donation.periods.first(), user=developer).credits > 0
    assert list(integrity.faults()) == []

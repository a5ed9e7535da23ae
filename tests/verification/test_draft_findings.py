"""Drafting findings, due dates, withdrawal, and the marks on a returned period."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from tests import factories
from tests.logs.building import END_OF_2024, add, make_log
from tests.verification import steps
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import drafts, findings
from tgo_portal.verification.figures import StepAddress
from tgo_portal.verification.findings import findings_for
from tgo_portal.verification.models import DraftFinding, Finding


def in_days(count):
    return timezone.localdate() + timedelta(days=count)


def draft(submission, user, kind, text, **more):
    return drafts.draft_finding(submission=submission, kind=kind, text=text, user=user, **more)


def test_drafts_are_numbered_when_they_are_sent_together(reviewed, developer, verifier, at_desk):
    new = reverse("verification:new_finding", args=[reviewed.pk])
    at_desk.post(new, {"kind": "CAR", "text": "Dropped", "action": "draft"})
    dropped = DraftFinding.objects.get()
    first = draft(reviewed, verifier, "CL", "Frist", due_on=in_days(3))
    second, kept = (
        draft(reviewed, verifier, "CAR", "Second"),
        draft(reviewed, verifier, "CL", "Kept"),
    )
    edit = {"kind": "CAR", "text": "First", "due_on": in_days(3), "action": "draft"}
    at_desk.post(first.get_absolute_url(), edit)
    at_desk.post(dropped.get_absolute_url(), {"action": "delete"})
    before = len(steps.told(developer))

    send = reverse("verification:send_drafts", args=[reviewed.pk])
    chosen = {"drafts": [first.pk, second.pk], "due_on": in_days(14)}
    assert "has already passed" in at_desk.post(send, chosen | {"due_on": in_days(-1)}).text
    assert not Finding.objects.exists()
    at_desk.post(send, chosen)
    assert "sent or deleted meanwhile" in at_desk.post(send, chosen).text
    sent = [(one.name, one.text, one.due) for one in findings_for(reviewed.period)]
    assert sent == [("CAR-1", "First", in_days(3)), ("CAR-2", "Second", in_days(14))]
    told = steps.told(developer)
    assert len(told) == before + 1
    assert "Raised CAR-1, CAR-2" in told[0]

    at_desk.post(kept.get_absolute_url(), {"kind": "CL", "text": "Sent after all"})
    assert Finding.objects.get(kind="CL").text == "Sent after all"
    late = at_desk.post(kept.get_absolute_url(), {"kind": "CL", "text": "Typed too late"})
    assert "Typed too late" in late.text
    assert list(integrity.faults()) == []


def test_a_draft_is_private_and_cannot_be_forgotten(reviewed, developer, verifier, client):
    unsent = draft(reviewed, verifier, "FAR", "A private thought")
    client.force_login(developer)
    listing = reverse("verification:findings", args=[reviewed.pk])
    assert "A private thought" not in client.get(listing).text
    with pytest.raises(PermissionDenied):
        drafts.delete_draft(draft=unsent, user=developer)
    for end in (steps.send_back, steps.opine):
        with pytest.raises(ValidationError, match=r"[Dd]raft finding"):
            end(reviewed, verifier)


def test_a_finding_is_overdue_until_it_is_answered(
    reviewed, developer, verifier, client, monkeypatch
):
    finding = steps.find(reviewed, verifier)
    with pytest.raises(PermissionDenied):
        findings.set_due_date(finding=finding, due_on=in_days(90), user=developer)
    client.force_login(verifier)
    client.post(finding.get_absolute_url(), {"action": "due", "due_on": in_days(0)})
    assert "Set the due date of CAR-1" in steps.told(developer)[0]
    assert not Finding.objects.get().is_overdue
    steps.send_back(reviewed, verifier)

    tomorrow, next_week = in_days(1), in_days(7)
    monkeypatch.setattr(timezone, "localdate", lambda *_day: tomorrow)
    assert "Overdue" in client.get(finding.get_absolute_url()).text
    client.force_login(developer)
    assert "CAR-1 (overdue" in client.get("/").text
    findings.reply(finding=finding, text="Done", user=developer)
    assert not Finding.objects.get().is_overdue
    findings.set_due_date(finding=finding, due_on=next_week, user=verifier)
    assert Finding.objects.get().is_answered
    assert list(integrity.faults()) == []


def test_a_withdrawn_finding_blocks_nothing_and_keeps_its_number(
    reviewed, developer, verifier, at_desk
):
    finding = steps.find(reviewed, verifier)
    with pytest.raises(PermissionDenied):
        findings.withdraw_finding(finding=finding, text="We disagree", user=developer)
    at_desk.post(finding.get_absolute_url(), {"action": "withdraw", "text": ""})
    assert Finding.objects.get().blocks
    at_desk.post(finding.get_absolute_url(), {"action": "withdraw", "text": "The wrong invoice"})
    assert steps.told(developer)[0].endswith("Withdrew CAR-1")
    listing = at_desk.get(reverse("verification:findings", args=[reviewed.pk])).text
    assert "Withdrawn" in listing
    assert "Closed" not in listing
    with pytest.raises(ValidationError, match="has been withdrawn"):
        findings.reopen_finding(finding=finding, text="After all", user=verifier)
    assert steps.opine(reviewed, verifier).outcome == "verified"


def test_a_returned_period_marks_its_cells_and_rows(
    period, activity, engagement, developer, verifier, client
):
    factories.fill(period, activity, "EG_PJ", 500_000)
    log = make_log(activity, "EC_PJ", "entries", until=END_OF_2024)
    (row,) = add(log, {"date": "2024-05-02", "amount": "10"})
    submission = steps.in_review(period, verifier)
    on_cell = steps.find(submission, verifier, about=steps.cell(activity))
    on_row = steps.find(
        submission, verifier, "CL", about=StepAddress(activity.pk, f"EC_PJ[]#{row.pk}")
    )
    withdrawn = steps.find(submission, verifier, about=steps.cell(activity, "2024-06"))
    findings.withdraw_finding(finding=withdrawn, text="Misread", user=verifier)
    client.force_login(developer)
    state = reverse("grid:state", args=[period.pk, activity.pk])
    with CaptureQueriesContext(connection) as queries:
        assert client.get(state).json()["marks"]["findings"] == {}
        assert on_row.get_absolute_url() not in client.get(log.get_absolute_url()).text
    assert not any("verification_finding" in query["sql"] for query in queries)

    steps.send_back(submission, verifier)
    assert client.get(state).json()["marks"]["findings"] == {
        "EG_PJ||2024-03": {"name": "CAR-1", "url": on_cell.get_absolute_url()},
        "EC_PJ||2024-05": {"name": "CL-1", "url": on_row.get_absolute_url()},
    }
    assert on_row.get_absolute_url() in client.get(log.get_absolute_url()).text
    client.force_login(factories.make_clerk(activity))
    assert "CL-1" not in client.get(log.get_absolute_url()).text

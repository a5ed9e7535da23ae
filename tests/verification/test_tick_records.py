"""What a tick records of the evidence, and that the record stays."""

import hashlib

import pytest
from django.db import DatabaseError, transaction
from django.urls import reverse

from tests.verification import steps
from tgo_portal.verification import integrity
from tgo_portal.verification.access import step_url
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.models import Misstatement, Tick, TickRecord

INVOICE = {"name": "invoice.pdf", "sha256": hashlib.sha256(steps.PDF).hexdigest()}


@pytest.fixture
def reviewed(filled_period, activity, engagement, verifier):
    steps.support(filled_period, activity)
    return steps.in_review(filled_period, verifier)


@pytest.fixture
def send(reviewed, activity, at_desk):
    def send(result, month="2024-03", **said):
        said |= {"result": result, "address": str(steps.cell(activity, month))}
        return at_desk.post(reverse("verification:ticks", args=[reviewed.pk]), said, follow=True)

    return send


def test_a_tick_records_what_was_seen_and_unticking_keeps_it(
    reviewed, activity, verifier, developer, send, client
):
    seen = {"file_hashes": [INVOICE["sha256"]], "other_evidence": "Logbook 7", "note": "<b>Faint"}
    send("agrees", **seen)
    following = send("agrees", **seen)
    assert following.context["tick_form"]["other_evidence"].value() == "Logbook 7"
    record = TickRecord.objects.get()
    assert (record.files, record.figure_seen) == ([INVOICE], "500,000 kWh")
    page = step_url(reviewed.pk, *steps.cell(activity))
    assert "&lt;b&gt;Faint" in client.get(page).text
    other_series = client.get(step_url(reviewed.pk, *steps.cell(activity, parameter="EC_PJ")))
    assert "Logbook 7" not in other_series.text

    send("unticked")
    assert not reviewed.ticks.exists()
    tick(submission=reviewed, addresses=[steps.cell(activity)], user=verifier)
    history = TickRecord.objects.values_list("result", "files")
    assert list(history) == [("agrees", [INVOICE]), ("unticked", []), ("agrees", [INVOICE])]
    with pytest.raises(DatabaseError), transaction.atomic():
        TickRecord.objects.update(note="")

    send("agrees", **seen)
    client.force_login(developer)
    for address in (page, reverse("verification:timeline", args=[reviewed.project.pk])):
        assert "Faint" not in client.get(address).text
    assert list(integrity.faults()) == []
    reviewed.ticks.all().delete()
    [fault] = integrity.faults()
    assert "differs from its record" in fault


def test_a_figure_that_differs_is_saved_as_a_misstatement(reviewed, send):
    for said, cause in [
        ({}, "say in the note"),
        ({"value": "1,5"}, "1,5"),
        ({"value": "500 MWh"}, "no misstatement"),
        ({"value": "3 kg"}, "kg"),
        ({"value": "1", "file_hashes": ["0" * 64]}, "valid choice"),
    ]:
        response = send("differs", other_evidence="Kept", **said)
        assert cause in str(response.context["tick_form"].errors)
        assert 'value="Kept"' in response.text
    assert not reviewed.ticks.exists()

    send("agrees", value="480 MWh")  # as Enter sends it without the page's script
    assert Misstatement.objects.get().value == 480_000
    record = TickRecord.objects.get()
    assert (record.result, record.figure_seen) == ("differs", "480 MWh")
    assert "is still in the register" in send("agrees").text

    send("differs", "2024-04", note="The invoice is of another site")
    assert (reviewed.ticks.count(), Misstatement.objects.count()) == (2, 1)


def test_a_tick_from_an_earlier_release_counts_and_can_be_described(
    reviewed, activity, engagement, verifier, send, at_desk
):
    march = steps.cell(activity)
    Tick.objects.create(
        submission=reviewed, engagement=engagement, user=verifier, **march._asdict()
    )
    assert ">Checked<" in at_desk.get(step_url(reviewed.pk, *march)).text
    assert list(integrity.faults()) == []
    send("agrees", note="Seen again")
    assert (reviewed.ticks.count(), TickRecord.objects.get().note) == (1, "Seen again")

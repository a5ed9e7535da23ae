"""A site that requires a second admin publishes nothing on one admin's word."""

import io
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from tests.factories import make_user
from tests.factors.builders import release, timeline
from tests.verification.steps import told
from tgo_portal.accounts.models import Role
from tgo_portal.audit.models import Entry
from tgo_portal.factor_pages.actions import publish
from tgo_portal.factors.actions.drafts import save_draft
from tgo_portal.factors.models import ApprovalRequest
from tgo_portal.factors.publication_plans import plan_for

FILE = b"series,value,year,source_en\ngrid,0.45,2023,A test notice\n"
NEW = ("2023-01-01..2023-12-31", "0.45")


@pytest.fixture(autouse=True)
def _required(settings):
    settings.FACTOR_APPROVAL = True


@pytest.fixture
def second(admin):
    return make_user(Role.ADMIN)


def press(client, user, address, **fields):
    client.force_login(user)
    seen = client.get(address).context["form"]["seen"].value()
    return client.post(address, {"seen": seen, **fields})


def test_a_correction_waits_for_another_admin(admin, second, client):
    draft = release(admin, "grid", "0.47", 2022, reason="Misread")
    page = ApprovalRequest.objects.get().get_absolute_url()
    assert "Asked for approval of Grid factor for consumption (2022)" in told(second)[0]
    assert "another admin must give it" in press(client, admin, page).text
    assert timeline("grid")[-1][1] == "0.4682"

    press(client, second, page, reason="In other words")
    draft.refresh_from_db()
    assert (timeline("grid")[-1][1], draft.reason) == ("0.47", "Misread")
    assert "Approved Grid factor" in told(admin)[0]
    steps = Entry.objects.filter(code__startswith="factor_approval").order_by("number")
    assert [entry.user for entry in steps] == [admin, second]


def test_whoever_edits_a_waiting_draft_cannot_then_publish_it(admin, second):
    draft = release(admin, "grid", "0.45", 2023)
    draft.value = Decimal("0.46")
    save_draft(factor=draft, user=second)
    for_second = {"draft": draft, "seen": plan_for(draft).fingerprint, "user": second}
    assert publish(**for_second).status == "draft"
    with pytest.raises(ValidationError, match="another admin"):
        publish(**for_second)


def test_a_file_from_the_browser_waits_too(admin, second, client):
    client.force_login(admin)
    client.post(reverse("factor_pages:import"), {"file": SimpleUploadedFile("new.csv", FILE)})
    press(client, admin, reverse("factor_pages:import_preview"))
    page = ApprovalRequest.objects.get().get_absolute_url()
    assert page in client.get(reverse("factor_pages:home")).text
    press(client, admin, page)
    assert NEW not in timeline("grid")
    press(client, second, page)
    assert NEW in timeline("grid")
    assert "no longer waiting" in client.get(page, follow=True).text


def test_the_command_only_asks_and_a_request_can_be_refused(admin, client, tmp_path):
    (path := tmp_path / "new.csv").write_bytes(FILE)
    for _run in range(2):
        call_command("import_factors", path, stdout=(out := io.StringIO()))
    assert out.getvalue().startswith("Nothing is published yet")
    close = reverse("factor_pages:send_back", args=[ApprovalRequest.objects.get().pk])
    client.force_login(admin)
    client.post(close, {"why": ""})
    assert ApprovalRequest.objects.exists()
    client.post(close, {"why": "Not announced"})
    assert not ApprovalRequest.objects.exists()
    assert NEW not in timeline("grid")
    assert "unpublished: Not announced" in client.get(reverse("factor_pages:log")).text

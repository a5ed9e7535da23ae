import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from tests.factories import make_user
from tests.verification import steps
from tests.verification.documents import story
from tgo_portal.accounts.models import Role
from tgo_portal.core import files
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import engagements, withdrawals

SIGNED = b"%PDF-1.7 a fictional signature"


@pytest.fixture
def verified(reviewed, verifier):
    steps.opine(reviewed, verifier)
    return reviewed


def upload(client, submission, content=SIGNED, name="signed.pdf"):
    url = reverse("verification:signed_copy", args=[submission.pk])
    return client.post(url, {"file": SimpleUploadedFile(name, content)}, follow=True)


def test_both_sides_download_each_copy_and_it_is_checked(verified, at_desk, developer, verifier):
    upload(at_desk, verified)
    assertContains(upload(at_desk, verified), "is the signed copy already")
    assertContains(upload(at_desk, verified, SIGNED + b" again", "again.pdf"), "again.pdf")
    first, _second = verified.signed_copies.all()
    assert "signed copy" in steps.told(developer)[0]
    for user in (developer, verifier):
        response = story.get(at_desk, user, "statement", verified, signed=first.pk)
        assert story.content(response) == SIGNED
    page = story.get(at_desk, developer, "submission", verified)
    assertContains(page, f"?signed={first.pk}")
    assertNotContains(page, "working-papers")

    assert list(integrity.faults()) == []
    default_storage.delete(files.path(first.sha256))
    (fault,) = integrity.faults()
    assert "signed copy “signed.pdf”" in fault


def test_a_wrong_or_large_file_is_refused_with_the_cause(verified, at_desk, monkeypatch):
    assertContains(upload(at_desk, verified, b"a,b\n1,2\n"), "is not a PDF")
    assertContains(upload(at_desk, verified, b""), "is empty")
    monkeypatch.setattr("tgo_portal.evidence.file_types.LIMIT", 10)
    assertContains(upload(at_desk, verified), "is larger than")
    assert not verified.signed_copies.exists()


def test_a_withdrawn_opinion_takes_no_copy_and_its_copy_is_renamed(verified, at_desk, verifier):
    upload(at_desk, verified)
    withdrawals.withdraw_opinion(
        decision=verified.decision, reason="A forged invoice", user=verifier
    )
    assertContains(upload(at_desk, verified, SIGNED + b"2"), "so nothing was added")
    copy = verified.signed_copies.get()
    response = story.get(at_desk, verifier, "statement", verified, signed=copy.pk)
    assert "withdrawn_signed.pdf" in response["Content-Disposition"]


def test_only_the_body_that_gave_it_uploads(reviewed, at_desk, engagement, developer, verifier):
    assert upload(at_desk, reviewed).status_code == 404
    steps.opine(reviewed, verifier)
    engagements.end_engagement(engagement=engagement, user=developer)
    assert upload(at_desk, reviewed).status_code == 403
    steps.engage(reviewed.project, successor := make_user(Role.VERIFIER))
    at_desk.force_login(successor)
    assert upload(at_desk, reviewed).status_code == 404

"""The record of a site visit, and its photos."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.form_guard.tabs import Tab
from tests.report_content import uploads
from tests.verification import steps
from tests.verification.visits import visit
from tgo_portal.core import files
from tgo_portal.verification import integrity
from tgo_portal.verification.models import SiteVisit
from tgo_portal.verification.site_visits import visits_of


@pytest.fixture
def said(activity):
    return {
        "start": "03/02/2568",
        "mode": "remote",
        "site_ids": [activity.pk],
        "visitors": "The team",
        "observations": "<i>The flare</i> was lit.",
    }


def url(submission, **query):
    return reverse("verification:site_visits", args=[submission.pk], query=query)


def test_a_refusal_loses_neither_words_nor_photos(reviewed, said, at_desk):
    chosen = [uploads.plain("red", (3200, 800)), SimpleUploadedFile("notes.txt", b"words")]
    refused = at_desk.post(url(reviewed), said | {"uploads": chosen})
    assert "“notes.txt” is not a JPEG" in refused.text
    assert "was lit" in refused.text
    [(photo, kept)] = refused.context["form"].photo_rows
    again = {"keep": [kept, "made up"], f"caption-{photo.sha256}": "The flare"}
    page = at_desk.post(url(reviewed), said | again, follow=True).text
    assert "&lt;i&gt;The flare" in page

    saved = SiteVisit.objects.get()
    assert (saved.start, saved.end) == (date(2025, 2, 3), date(2025, 2, 3))
    assert saved.photos == [(photo.sha256, "The flare", 1600, 400)]
    shown = at_desk.get(reverse("verification:visit_photo", args=[reviewed.pk, photo.sha256]))
    assert b"".join(shown).startswith(b"\xff\xd8\xff")
    assert list(integrity.faults()) == []
    default_storage.delete(files.path(photo.sha256))
    [fault] = integrity.faults()
    assert "photo “The flare”" in fault


def test_corrections_and_removals_are_new_rows_and_visits_outlast_a_version(
    reviewed, engagement, verifier, said, at_desk
):
    first = visit(reviewed, verifier)
    assert visit(reviewed, verifier) == first
    steps.send_back(reviewed, verifier)
    second = steps.in_review(reviewed.period, verifier)
    assert list(visits_of(second, engagement)) == [first]

    at_desk.post(url(second, correct=first.pk), said)
    [corrected] = visits_of(second, engagement)
    assert (corrected.replaces, corrected.mode) == (first, "remote")
    assert list(visits_of(reviewed, engagement)) == [first]
    assert (
        "corrected or removed meanwhile" in at_desk.post(url(second, correct=first.pk), said).text
    )

    at_desk.post(url(second, correct=corrected.pk), {"remove": "", "reason": "Another project's"})
    assert not visits_of(second, engagement)
    page = at_desk.get(url(second)).text
    assert "seal is whole" in page
    assert "Another project&#x27;s" in page


def test_a_visit_is_refused_with_its_cause(reviewed, verifier, at_desk, said):
    refused = {
        "before the first": {"end": date(2025, 2, 2)},
        "taken place": {"end": date(2199, 1, 1)},
        "Choose the sites": {"site_ids": [0]},
        "required": {"observations": " "},
        "30 photos": {"photos": [("0" * 64, "", 1, 1)] * 31},
    }
    for cause, changed in refused.items():
        with pytest.raises(ValidationError, match=cause):
            visit(reviewed, verifier, **changed)
    too_many = {"uploads": [SimpleUploadedFile("a.jpg", b"x") for _ in range(31)]}
    assert at_desk.post(url(reviewed), said | too_many).context["form"].has_error("uploads")
    assert not SiteVisit.objects.exists()


def test_two_corrections_of_one_visit_merge(reviewed, engagement, verifier, at_desk):
    first = visit(reviewed, verifier, "red")
    mine, theirs = (Tab(at_desk, url(reviewed, correct=first.pk), "visitors") for _ in range(2))
    theirs.send({"visitors": "Both of us", f"caption-{first.photos[0].sha256}": "The flare"})
    mine.send({"observations": "The seal was cut."})
    [merged] = visits_of(reviewed, engagement)
    assert (merged.visitors, merged.observations) == ("Both of us", "The seal was cut.")
    assert [photo.caption for photo in merged.photos] == ["The flare"]

import hashlib
import json

import pytest

from tests.factories import make_user
from tests.verification import steps
from tests.verification.documents import story
from tests.verification.documents.story import PRIVATE, exported, rows
from tgo_portal.accounts.models import Role
from tgo_portal.verification.actions import drafts, engagements, reviews
from tgo_portal.verification.models import Tick

pytestmark = pytest.mark.usefixtures("html_for_pdf")


def all_text(book):
    return " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)


def test_it_holds_the_whole_file_after_the_engagement_ends(review, developer, client):
    story.conclude(review)
    engagements.end_engagement(engagement=review.engagement, user=developer)
    members, book = exported(client, review.reviewer, review.submission)

    manifest = json.loads(members.pop("manifest.json"))
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in members.items()}
    assert manifest["files"] == hashes
    assert manifest["fingerprint"] == review.submission.snapshot.sha256
    assert {"README.txt", "opinion/statement.pdf", "opinion/report.pdf"} < members.keys()

    steps_taken = [row["Step"] for row in rows(book["Engagement"])]
    assert {"Engagement accepted", "Impartiality declared", "Ended on"} < set(steps_taken)
    (draw,) = rows(book["Plan"])
    assert (draw["Seed"], draw["SHA-256"]) == ("lotus", hashes["population.csv"])
    sample = rows(book["Sample"])
    assert len(sample) == draw["Items"] >= 24
    (seen,) = (row for row in sample if row["Result"] != "Not checked")
    assert (seen["As submitted"], seen["Figure seen"]) == ("500,000 kWh", "400,000 kWh")
    (visit,) = rows(book["Site visits"])
    assert visit["Observations"] == f"A {PRIVATE} observation"
    assert members[visit["Photos"].split("\n")[0]].startswith(b"\xff\xd8")
    _raised, reply, _closed = rows(book["Findings"])
    assert reply["Attachment"] == "findings/CL-1-1-meter_ front.pdf"
    assert members[reply["Attachment"]] == steps.PDF
    (error,) = rows(book["Misstatements"])
    assert error["Uncorrected (tCO₂e)"] == pytest.approx(-452.84, abs=0.01)
    assert [row["Step"] for row in rows(book["Opinion and review"])] == [
        "Proposed: Positive opinion",
        "Sent back in review",
        "Proposed: Positive opinion",
        "Approved in review",
        "Verified",
    ]


def test_during_the_review_it_has_drafts_and_text_stays_text(review, activity, client):
    formula = '=HYPERLINK("#A1")'
    drafts.draft_finding(submission=review.submission, kind="CAR", text=formula, user=review.lead)
    address = steps.cell(activity, "2024-05")._asdict()
    older = {"submission": review.submission, "engagement": review.engagement, "user": review.lead}
    Tick.objects.create(**older, **address)  # as 1.0.0 left one, with no record
    members, book = exported(client, review.lead, review.submission, language="th")
    assert formula in all_text(book)
    assert f"=1+1 {PRIVATE} tick" in all_text(book)
    assert "f" not in {cell.data_type for sheet in book for row in sheet.rows for cell in row}
    assert len(rows(book.worksheets[6])) == 2
    assert not [name for name in members if name.startswith("opinion/")]


def test_neither_body_gets_the_others_work(review, developer, client):
    engagements.end_engagement(engagement=review.engagement, user=developer)
    steps.engage(review.submission.project, successor := make_user(Role.VERIFIER))
    reviews.start_review(submission=review.submission, user=successor)
    steps.find(review.submission, successor, "FAR", "Raised by the successor")
    assert story.get(client, review.lead, "report", review.submission).status_code == 404
    steps.opine(steps.fresh(review.submission), successor)

    members, book = exported(client, successor, review.submission)
    assert PRIVATE not in all_text(book)
    assert not [name for name in members if name.startswith("site-visits/")]
    members, book = exported(client, review.lead, review.submission)
    assert "Raised by the successor" not in all_text(book)
    assert rows(book["Opinion and review"]) == []
    assert "opinion/statement.pdf" not in members

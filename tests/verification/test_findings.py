import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from tests.reports.dossiers import pdf_text
from tests.reports.word.reading import lines
from tests.verification import steps
from tgo_portal.core import files
from tgo_portal.evidence.uploads import store_file
from tgo_portal.verification.actions import findings
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.documents.printing import OpinionDocument, OpinionDocumentKind
from tgo_portal.verification.figures import StepAddress
from tgo_portal.verification.findings import findings_for


def close(finding, user, text="Agrees now"):
    findings.close_finding(finding=finding, text=text, user=user)


def names(period):
    return [finding.name for finding in findings_for(period)]


def test_a_finding_is_about_a_cell_a_value_or_the_whole_report(reviewed, activity, verifier):
    reading = steps.find(reviewed, verifier, about=steps.cell(activity))
    value = steps.find(reviewed, verifier, "CL", about=StepAddress(activity.pk, "GWP_CH4[]="))
    whole = steps.find(reviewed, verifier)
    assert names(reviewed.period) == ["CAR-1", "CL-1", "CAR-2"]
    assert reading.about.en.endswith("Mar 2024 (EG_PJ = 500,000 kWh)")
    assert "มี.ค. 2567" in reading.about.th
    assert "GWP_CH4 = 28" in value.about.en
    assert whole.about.en == "The whole report"
    with pytest.raises(ValidationError, match="no such figure"):
        steps.find(reviewed, verifier, about=steps.cell(activity, "2023-03"))


@pytest.mark.parametrize("kind", ["CAR", "CL"])
def test_it_blocks_a_positive_opinion_until_the_verifier_closes_it(
    reviewed, developer, verifier, kind
):
    finding = steps.find(reviewed, verifier, kind)
    steps.send_back(reviewed, verifier)
    findings.reply(finding=finding, text="Corrected", user=developer)
    assert steps.told(verifier)[0].endswith(f"Replied to {kind}-1")
    second = steps.in_review(reviewed.period, verifier)
    with pytest.raises(PermissionDenied):
        close(finding, developer)
    with pytest.raises(ValidationError, match=f"{kind}-1 is still open"):
        steps.opine(second, verifier)
    close(finding, verifier)
    assert steps.opine(second, verifier).outcome == "verified"
    with pytest.raises(ValidationError, match="opinion has been given"):
        findings.reopen_finding(finding=finding, text="On second thoughts", user=verifier)


def test_a_closed_finding_takes_no_reply_until_it_is_reopened(reviewed, developer, verifier):
    finding = steps.find(reviewed, verifier)
    close(finding, verifier)
    with pytest.raises(ValidationError, match="has been closed"):
        findings.reply(finding=finding, text="One more thing", user=developer)
    findings.reopen_finding(finding=finding, text="Wrong one", user=verifier)
    with pytest.raises(ValidationError, match="still open"):
        steps.opine(reviewed, verifier)


def test_a_far_carries_over_until_it_is_closed(reviewed, activity, verifier):
    far = steps.find(reviewed, verifier, "FAR")
    close(steps.find(reviewed, verifier, "FAR"), verifier)
    steps.opine(reviewed, verifier)
    second, third = (steps.year(activity, y, EG_PJ=500_000, EC_PJ=8_000) for y in (2025, 2026))
    assert names(second) == names(third) == ["FAR-1"]
    submission = steps.in_review(second, verifier)
    close(far, verifier)
    assert (names(second), names(third)) == (["FAR-1"], [])
    [listed] = steps.opine(submission, verifier).statement["findings"]
    assert listed["closing"] == "Agrees now"
    assert steps.fresh(reviewed).decision.statement["findings"][0]["closed_on"] is None


def test_an_attachment_is_told_by_its_content(reviewed, developer, verifier):
    finding = steps.find(reviewed, verifier)
    with pytest.raises(ValidationError, match="is not a PDF"):
        store_file(name="invoice.pdf", content=b"<html>not an invoice")
    scan = store_file(name="ใบแจ้งหนี้", content=steps.PDF)
    made = findings.reply(finding=finding, text="Here", file=scan, user=developer)
    assert (made.file_name, files.read(made.sha256)) == ("ใบแจ้งหนี้.pdf", steps.PDF)


def test_the_statement_lists_the_findings_and_the_hash(reviewed, activity, developer, verifier):
    finding = steps.find(reviewed, verifier, text="<b>ใบแจ้งหนี้</b>ไม่ตรง", about=steps.cell(activity))
    findings.reply(finding=finding, text="แก้ไขแล้ว", user=developer)
    close(finding, verifier)
    steps.find(reviewed, verifier, "FAR", "Calibrate the meter")
    tick(submission=reviewed, addresses=[steps.cell(activity)], user=verifier)
    decision = steps.opine(reviewed, verifier)
    statement = OpinionDocument.of_opinion(OpinionDocumentKind.STATEMENT, decision)
    text = " ".join(pdf_text(statement.render("en", "pdf")).split())
    assert "<b>ใบแจ้งหนี้</b>ไม่ตรง" in lines(statement.render("en", "docx"))
    for words in (
        reviewed.snapshot.sha256,
        "Credits of 27,125 tCO",
        "1 of 24, which carry 8%",
        "CAR-1",
        "<b>ใบแจ้งหนี้</b>ไม่ตรง",
        "แก้ไขแล้ว",
        "FAR-1",
        "carries over to the next period",
    ):
        assert words in text

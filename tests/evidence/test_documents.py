"""A project's registered documents go with a submission, and stay with it."""

import hashlib

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.verification import steps
from tgo_portal.evidence.actions import documents
from tgo_portal.evidence.actions.attachments import add_evidence, remove_evidence
from tgo_portal.evidence.models import ProjectDocument
from tgo_portal.reports.evidence_index import exhibits

PDD = b"%PDF-1.7 a fictional PDD"


def test_the_verifier_opens_the_one_that_was_submitted(signed_in, filled_period, project, verifier):
    page = reverse("evidence:documents", args=[project.pk])
    signed_in.post(page, {"kind": "pdd", "uploads": [SimpleUploadedFile("pdd.pdf", PDD)]})
    steps.engage(project, verifier)
    submission = steps.submit(filled_period)
    signed_in.post(page, {"remove": ProjectDocument.objects.get().pk})
    assert not ProjectDocument.objects.exists()

    [document] = submission.dossier.documents
    assert document.file.sha256 == hashlib.sha256(PDD).hexdigest()
    assert [exhibit.supports for exhibit in exhibits(submission.dossier)] == [["Registered PDD"]]
    signed_in.force_login(verifier)
    link = reverse("verification:evidence", args=[submission.pk, document.file.id])
    assert link in signed_in.get(submission.get_absolute_url()).text
    assert signed_in.get(link).getvalue() == PDD


def test_a_document_in_use_stays_and_their_number_is_limited(project, bill, developer, monkeypatch):
    monkeypatch.setattr(documents, "MOST_OF_A_KIND", 1)
    documents.add_document(evidence=bill, kind="pdd", user=developer)
    with pytest.raises(ValidationError, match="Detach it first"):
        remove_evidence(evidence=bill, user=developer)
    other = add_evidence(project=project, content=PDD, name="pdd.pdf", user=developer)
    with pytest.raises(ValidationError, match="at most 1 files"):
        documents.add_document(evidence=other, kind="pdd", user=developer)

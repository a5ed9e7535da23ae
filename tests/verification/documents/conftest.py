import pytest

from tests.verification.documents import story


@pytest.fixture
def review(filled_period, activity, verifier):
    return story.worked_on(filled_period, activity, verifier)


@pytest.fixture
def html_for_pdf(monkeypatch):
    """Hand over each document's HTML in place of its PDF, which is slow to set."""
    monkeypatch.setattr("tgo_portal.reports.pdf.to_pdf", str.encode)

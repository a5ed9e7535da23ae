import pytest

from tgo_portal.evidence.actions import add_evidence

PDF = b"%PDF-1.7 a fictional bill"


@pytest.fixture
def bill(project, developer):
    return add_evidence(project=project, content=PDF, name="bill.pdf", user=developer)

from collections import Counter

import pytest

from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.evidence.support import Support, reading_support

PDF = b"%PDF-1.7 a fictional bill"


@pytest.fixture
def bill(project, developer):
    return add_evidence(project=project, content=PDF, name="bill.pdf", user=developer)


def value_files(activity):
    """How many files support each fixed value, by parameter and item."""
    return Counter(activity.attachments.filter(period=None).values_list("parameter", "item"))


def supported_cells(period, activity):
    support = reading_support(period, [activity])[activity.pk]
    return {cell for cell, state in support.items() if state is Support.SOURCE}
